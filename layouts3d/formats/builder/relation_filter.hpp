#pragma once

#include <string>
#include <vector>

#include "layouts3d/formats/source.hpp"

namespace orrery::formats {

/// Which relations of an ontology or of triples become edges. See ReadOptions::relations.
class RelationFilter {
public:
    /// `usual` holds where the options name none.
    explicit RelationFilter(Source& source, std::string_view usual = "all");

    bool admitsAll() const { return wanted_.empty(); }
    bool admits(std::string_view relation);
    /// Says what was left out unasked. Throws UsageError if the options name a relation that never came.
    void finish() const;

private:
    Source& source_;
    std::vector<std::string> wanted_;
    StringTable seen_;
    std::vector<bool> isAdmitted_;
    std::size_t leftOut_ = 0;
};

}  // namespace orrery::formats
