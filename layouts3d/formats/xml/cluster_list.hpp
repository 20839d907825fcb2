#pragma once

#include <vector>

#include "layouts3d/formats/text/scan.hpp"
#include "layouts3d/formats/xml/xml.hpp"

namespace orrery::formats {

/// Orrery's extension of GraphML and GEXF, whose own nesting would need an extra node for each cluster: a
/// list of <orrery:cluster name parent/> before the nodes, which give their position in it as
/// `orrery:cluster`.
class ClusterList {
public:
    /// The id of the GraphML key under which the list stands.
    static constexpr std::string_view graphmlKey = "orrery.clusters";

    ClusterList(Source& source, GraphBuilder& builder) : source_(source), builder_(builder) {}

    void readCluster(const XmlTag& tag) {
        clusters_.push_back(builder_.addCluster(tag["name"], listed(tag, "parent")));
    }
    void readMembership(const XmlTag& tag, NodeId node) {
        builder_.putInCluster(node, listed(tag, "orrery:cluster"));
    }

private:
    ClusterId listed(const XmlTag& tag, std::string_view attribute) {
        const std::string_view text = tag[attribute];
        if (text.empty()) return noCluster;
        if (const auto position = parseCount(text); position && *position < clusters_.size())
            return clusters_[*position];
        source_.noticeRepeated(tag.place, "skipped a reference to a cluster that is not listed before it");
        return noCluster;
    }

    Source& source_;
    GraphBuilder& builder_;
    std::vector<ClusterId> clusters_;
};

}  // namespace orrery::formats
