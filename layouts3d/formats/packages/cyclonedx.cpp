#include <algorithm>
#include <array>

#include "layouts3d/formats/network_readers.hpp"
#include "layouts3d/formats/packages/packages.hpp"
#include "layouts3d/formats/xml/xml.hpp"

namespace orrery::formats {
namespace {

/// What both syntaxes have. Dependencies may come before the components that they name.
struct BillOfMaterials {
    struct Component {
        std::string reference;
        std::string name;
        std::vector<std::pair<std::string_view, std::string>> facts;
        std::optional<std::size_t> assembly;
        bool isSubject = false;  ///< The bill describes it.
        const char* place = nullptr;
    };
    struct Need {
        std::string from;
        std::string to;
        const char* place;
    };
    std::vector<Component> components;
    std::vector<Need> needs;
};

constexpr std::array<std::string_view, 5> componentFacts{"version", "group", "type", "scope", "purl"};

void addBill(const BillOfMaterials& bill, Source& source, GraphBuilder& builder) {
    if (bill.components.empty()) source.fail("lists no components; there is no graph to read");
    for (const BillOfMaterials::Component& component : bill.components) {
        const NodeId node = builder.declareNode(
            component.reference.empty() ? component.name : component.reference, component.place);
        builder.setLabel(node, component.name);
        for (const auto& [key, value] : component.facts) builder.nodeAttributes.addText(node, key, value);
        if (component.isSubject) builder.declaredTree.roots = {node};
        if (component.assembly)
            builder.putInContainer(node, NodeId{static_cast<std::uint32_t>(*component.assembly)});
    }
    for (const auto& [from, to, place] : bill.needs) builder.addEdge(from, to, place);
    builder.noticeUndeclaredNodes();
    if (bill.needs.empty()) source.notice("lists components but no dependencies between them");
}

class CycloneDxXmlReader final : public XmlHandler {
public:
    BillOfMaterials bill;

    bool open(const XmlTag& tag) override {
        if (tag.name == "component" || tag.name == "service") {
            bill.components.push_back({.reference = std::string(tag["bom-ref"]),
                                       .assembly = open_.empty() ? std::nullopt : std::optional(open_.back()),
                                       .isSubject = isInMetadata_ && open_.empty(),
                                       .place = tag.place});
            if (!tag["type"].empty()) bill.components.back().facts.emplace_back("type", tag["type"]);
            open_.push_back(bill.components.size() - 1);
        } else if (tag.name == "dependency") {
            if (!needers_.empty())
                bill.needs.push_back({needers_.back(), std::string(tag["ref"]), tag.place});
            needers_.emplace_back(tag["ref"]);
        }
        isInMetadata_ = isInMetadata_ || tag.name == "metadata";
        return std::ranges::count(componentFacts, tag.name) > 0 ||
               isOneOf(tag.name, {"bom", "metadata", "components", "component", "services", "service", "name",
                                  "dependencies", "dependency"});
    }

    void close(std::string_view name, std::string_view text) override {
        if (name == "metadata") isInMetadata_ = false;
        if (name == "dependency" && !needers_.empty()) needers_.pop_back();
        if (open_.empty()) return;
        BillOfMaterials::Component& component = bill.components[open_.back()];
        if (name == "name") component.name = trim(text);
        if (const auto* fact = std::ranges::find(componentFacts, name); fact != componentFacts.end())
            component.facts.emplace_back(*fact, trim(text));
        if (name == "component" || name == "service") open_.pop_back();
    }

private:
    std::vector<std::size_t> open_;
    std::vector<std::string> needers_;
    bool isInMetadata_ = false;
};

}  // namespace

bool isCycloneDxJson(Json root) {
    return root["bomFormat"].text() == "CycloneDX";
}

void readCycloneDxJson(Json root, Source& source, GraphBuilder& builder) {
    BillOfMaterials bill;
    std::vector<Json> objects;
    const auto add = [&](Json object, std::optional<std::size_t> assembly) {
        objects.push_back(object);
        auto& component =
            bill.components.emplace_back(BillOfMaterials::Component{std::string(object["bom-ref"].text()),
                                                                    std::string(object["name"].text()),
                                                                    {},
                                                                    assembly,
                                                                    false,
                                                                    object.place()});
        for (const std::string_view fact : componentFacts)
            if (object[fact].isScalar()) component.facts.emplace_back(fact, object[fact].text());
    };
    const auto addParts = [&](Json whole, std::optional<std::size_t> assembly) {
        for (const Json list : {whole["components"], whole["services"]})
            for (const Json part : list.elements()) add(part, assembly);
    };
    if (const Json subject = root["metadata"]["component"]) {
        add(subject, std::nullopt);
        bill.components.back().isSubject = true;
    }
    addParts(root, std::nullopt);
    for (std::size_t next = 0; next < objects.size(); ++next) addParts(objects[next], next);
    for (const Json entry : root["dependencies"].elements())
        for (const Json needed : entry["dependsOn"].elements())
            bill.needs.push_back(
                {std::string(entry["ref"].text()), std::string(needed.text()), needed.place()});
    addBill(bill, source, builder);
}

bool looksLikeCycloneDxXml(const Source& source) {
    return xmlRootName(source.text()) == "bom" && contains(source.text().substr(0, 4096), "cyclonedx");
}

void readCycloneDx(Source& source, GraphBuilder& builder) {
    if (xmlRootName(source.text()).empty()) {
        readJsonPreset(source, builder);
        return;
    }
    CycloneDxXmlReader reader;
    parseXml(source, reader);
    addBill(reader.bill, source, builder);
}

}  // namespace orrery::formats
