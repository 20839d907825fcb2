target_sources(layouts3d PRIVATE
    brandes_koepf.cpp
    directions.cpp
    layer_graph.cpp
    layered.cpp
    layering.cpp
    network_simplex.cpp
    plane.cpp
    plane_stack.cpp
    routing.cpp
    sweeps.cpp
    tightening.cpp
    transposition.cpp
    wrapping.cpp
)
