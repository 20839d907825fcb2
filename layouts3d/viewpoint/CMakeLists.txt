find_package(Eigen3 REQUIRED)
target_include_directories(layouts3d SYSTEM PRIVATE ${EIGEN3_INCLUDE_DIRS})
target_sources(layouts3d PRIVATE
    clear_sight.cpp
    clutter.cpp
    scoring.cpp
    separation.cpp
    specimen.cpp
    viewpoint.cpp
)
