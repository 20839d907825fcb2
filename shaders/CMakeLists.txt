# Each shader becomes a C++ initialiser list, shaders/NAME.inc, that the renderer includes.
find_program(GLSLC glslc REQUIRED)

set(compiled)
foreach(shader dot.frag dot.vert eyes.frag face.frag face.vert field.frag line.frag line.vert overlay.frag
               overlay.vert segment.frag segment.vert shape.vert solid.frag solid.vert splat.frag splat.vert
               tone.frag whole.vert)
    add_custom_command(OUTPUT ${shader}.inc DEPENDS ${shader} common.glsl density_common.glsl density_model.glsl
        COMMAND ${GLSLC} --target-env=vulkan1.1 -O -Werror -mfmt=c -o ${shader}.inc ${CMAKE_CURRENT_SOURCE_DIR}/${shader})
    list(APPEND compiled ${shader}.inc)
endforeach()
add_custom_target(shaders DEPENDS ${compiled})
