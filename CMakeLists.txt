cmake_minimum_required(VERSION 3.25)
project(Orrery VERSION 0.1.0 DESCRIPTION "A 3D graph visualizer" LANGUAGES CXX)

option(ORRERY_PROGRAM "Build the renderer and the orrery program; off builds only layouts3d" ${PROJECT_IS_TOP_LEVEL})
option(ORRERY_TESTS "Build the tests and benchmarks" OFF)
option(ORRERY_STRICT "Treat warnings as errors" OFF)
option(ORRERY_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# Fused multiply-add would make a layout's last digits depend on the processor.
add_compile_options(-ffp-contract=off)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wold-style-cast
                    -Wnon-virtual-dtor -Wformat=2 -Wimplicit-fallthrough -Wno-missing-field-initializers)
if(ORRERY_STRICT)
    add_compile_options(-Werror)
endif()
if(ORRERY_SANITIZE)
    add_compile_options(-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
                        -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS)
    add_link_options(-fsanitize=address,undefined)
endif()

include(GNUInstallDirs)
find_package(PkgConfig REQUIRED)
find_package(fmt REQUIRED)

add_subdirectory(layouts3d)
if(ORRERY_PROGRAM)
    add_subdirectory(shaders)
    add_subdirectory(engine)
    add_subdirectory(tools)
endif()
if(ORRERY_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
