#pragma once

#include <optional>

#include "layouts3d/formats/tables/header.hpp"

namespace orrery::formats {

/// Which column of a table means what.
struct Roles {
    std::size_t source = 0;  ///< The parent, in a hierarchy.
    std::size_t target = 1;
    /// Each row describes its target node, and one without a source is a root.
    bool isHierarchy = false;
    std::optional<std::size_t> weight;
    std::optional<std::size_t> label;
    std::optional<std::size_t> relation;
    bool isByOrder = false;  ///< Neither flags nor headings name the ends.
};

/// For rows of subject, relation and object.
Roles rolesOfTriples(Source& source, const Header& header);

/// From the flags, else the headings, else the order of the columns. Records what it chose.
Roles assignRoles(Source& source, const Header& header);

}  // namespace orrery::formats
