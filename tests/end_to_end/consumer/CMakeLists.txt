cmake_minimum_required(VERSION 3.25)
project(Consumer LANGUAGES CXX)

# With -DORRERY_GIT=URL, Orrery is built from there; otherwise an installed one is used.
if(ORRERY_GIT)
    include(FetchContent)
    FetchContent_Declare(Orrery GIT_REPOSITORY ${ORRERY_GIT} GIT_TAG ${ORRERY_TAG})
    FetchContent_MakeAvailable(Orrery)
else()
    find_package(Orrery REQUIRED)
endif()

add_executable(consumer consumer.cpp)
target_link_libraries(consumer PRIVATE Orrery::layouts3d)
