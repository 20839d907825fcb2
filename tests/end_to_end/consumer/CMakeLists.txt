cmake_minimum_required(VERSION 3.25)
project(Consumer LANGUAGES CXX)

# With -DORRERY_GIT=URL, Orrery is built from there; otherwise an installed one is used.
if(ORRERY_GIT)
    include(FetchContent)
    FetchContent_Declare(Orrery GIT_REPOSITORY ${ORRERY_GIT} GIT_TAG ${ORRERY_TAG})
    FetchContent_MakeAvailable(Orrery)
else()
    find_package(Orrery 0.1 REQUIRED)
endif()

# Each source in this folder is a program.
file(GLOB sources *.cpp)
foreach(source ${sources})
    cmake_path(GET source STEM program)
    add_executable(${program} ${source})
    target_link_libraries(${program} PRIVATE Orrery::layouts3d)
endforeach()
