find_package(Eigen3 REQUIRED)
get_target_property(eigen_headers Eigen3::Eigen INTERFACE_INCLUDE_DIRECTORIES)
# Only its headers are needed, so the installed package does not depend on it.
target_include_directories(layouts3d SYSTEM PRIVATE ${eigen_headers})
target_sources(layouts3d PRIVATE
    clear_sight.cpp
    clutter.cpp
    scoring.cpp
    separation.cpp
    specimen.cpp
    viewpoint.cpp
)
