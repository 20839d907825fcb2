target_sources(layouts3d PRIVATE
    completion.cpp
    extract.cpp
    fields.cpp
    glob.cpp
    graph_index.cpp
    lineage.cpp
    listing.cpp
    matching.cpp
    ordering.cpp
    part.cpp
    quantity.cpp
    syntax.cpp
    tokens.cpp
    walk.cpp
)
