#pragma once

#include <string>
#include <utility>
#include <vector>

#include "layouts3d/formats/builder/graph_builder.hpp"

/// What Newick and NEXUS share: names, comments, and the tags in comments.
namespace orrery::formats {

/// After an inner node's label, it says that "2019" is a name and no support value.
inline constexpr std::string_view nameMark = "[&named]";

/// Removes a [comment], which may hold others, and returns what is inside it.
std::string_view takeComment(std::string_view& rest, const Source& source);

/// Removes a name in single or double quotes, in which a doubled quote stands for one.
std::string takeQuotedName(std::string_view& rest, const Source& source);

/// Stores [&&NHX:key=value:...], BEAST's [&key=value,key={a,b}] and RAxML's [95] as attributes.
void addCommentTags(std::string_view comment, NodeId node, AttributeBuilder<NodeId>& attributes);

/// What a NEXUS file says about the tips before its trees.
struct Taxa {
    StringTable keys;  ///< What a tree may call a tip.
    std::vector<std::string> names;
    /// FigTree's colours and other tags, by name.
    StringTable tagged;
    std::vector<std::string_view> comments;
};

/// Reads the tree that `rest` starts with, and removes it with its ';'.
void readNewickTree(std::string_view& rest, const Taxa& taxa, Source& source, GraphBuilder& builder);

void readNexus(Source& source, GraphBuilder& builder);

/// Of trees with these names, the one to read. Gives a notice if there was a choice.
std::size_t chooseTree(std::span<const std::string> names, Source& source);

}  // namespace orrery::formats
