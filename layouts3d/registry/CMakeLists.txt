target_sources(layouts3d PRIVATE
    automatic.cpp
    counterpart.cpp
    option_conditions.cpp
    option_spec.cpp
    registry.cpp
    rows.cpp
    rows/circular.cpp
    rows/clustering.cpp
    rows/hyperbolic.cpp
    rows/layered.cpp
    rows/orthogonal.cpp
    rows/planar.cpp
    rows/spring.cpp
    rows/trees.cpp
    splits.cpp
    timed_layout.cpp
)
