#pragma once

#include "layouts3d/formats/builder/graph_builder.hpp"
#include "layouts3d/formats/tables/roles.hpp"

/// Where only the order of the columns says which are the ends of edges, the result has to bear that out.
namespace orrery::formats {

/// Fails if an end is a column of separators or of measurements, unless the format was named.
void refuseAbsurdEnds(const Source& source, const Header& header, const Roles& roles);

/// Gives a notice if the first row looks like a header, or the two columns share no value.
void noticeDoubtfulEnds(Source& source, const Header& header, const Roles& roles,
                        const GraphBuilder& builder);

}  // namespace orrery::formats
