#pragma once

#include "layouts3d/formats/builder/graph_builder.hpp"
#include "layouts3d/formats/json/json.hpp"

/// The shapes in which JSON holds a graph. json_reader.cpp tells them apart.
namespace orrery::formats {

void readDrawingFile(Json root, Source& source, GraphBuilder& builder);

/// An object with "nodes" and "links" or "edges", or a bare array of links.
void readNodeLink(Json root, Source& source, GraphBuilder& builder);
void readCytoscape(Json elements, Source& source, GraphBuilder& builder);
/// An array of objects with an id and a parent.
void readParentTable(Json rows, Source& source, GraphBuilder& builder);

/// An object that maps each node to an array of its neighbours, or to an object with them as keys.
void readNeighbourMap(Json root, Source& source, GraphBuilder& builder);
/// A square array of arrays of weights.
void readJsonMatrix(Json rows, Source& source, GraphBuilder& builder);
bool isNeighbourMap(Json root);
bool isJsonMatrix(Json rows);

/// An object with children, or an array of them.
void readNestedTree(Json root, Source& source, GraphBuilder& builder);
/// Any value: keys become nodes under the key that holds them.
void readStructure(Json root, Source& source, GraphBuilder& builder);
void readNcdu(Json root, Source& source, GraphBuilder& builder);

Json sourceOf(Json link);
Json targetOf(Json link);
Json parentOf(Json row);
Json childrenOf(Json node);

/// Stores an object's members as attributes, except those whose values are `used`. Members of inner objects
/// get dotted names, and a list of plain values becomes one text.
template <Id Row>
void addMembers(Json object, std::initializer_list<Json> used, Row row, AttributeBuilder<Row>& attributes,
                Source& source);

}  // namespace orrery::formats
