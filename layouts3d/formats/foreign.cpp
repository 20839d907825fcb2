#include "layouts3d/formats/foreign.hpp"

#include <fmt/format.h>

#include "layouts3d/formats/xml/xml.hpp"

namespace orrery::formats {
namespace {

std::string foreignFormatOf(const Source& source) {
    std::string_view text = skipCommentLines(source.text(), "#%");
    if (text.starts_with("LEDA.GRAPH")) return "LEDA's format";
    if (const std::string_view root = xmlRootName(text); !root.empty())
        return isOneOf(root, {"rdf", "ontology"}) ? "RDF or OWL in XML (Turtle and OBO open)"
                                                  : fmt::format("XML with {} at the top", excerpt(root));
    if (isOneOf(source.extension(), {"yaml", "yml"})) return "YAML";
    if (isOneOf(source.extension(), {"lgl"})) return "LGL";
    if (text.starts_with('>') && text.size() > 1 && !isBlank(text[1]) && contains(text, "\n>"))
        return "sequences in FASTA";
    if (contains(source.text().substr(0, 200), "# yarn lockfile"))
        return "Yarn's lock file (the output of `yarn list` opens)";
    if (text.starts_with("@startuml")) return "PlantUML";
    std::string_view line = takeLine(text);
    const std::string_view first = takeWord(line);
    const std::string_view second = takeWord(line);
    if (isOneOf(first, {"dl"}) &&
        (second.empty() || isOneOf(second.substr(0, second.find('=')), {"n", "nr"})))
        return "UCINET DL";
    if (second.empty() && isOneOf(first, {"sequenceDiagram", "classDiagram", "stateDiagram",
                                          "stateDiagram-v2", "erDiagram", "gantt", "gitGraph"}))
        return "a Mermaid diagram that is no flowchart";
    return "";
}

}  // namespace

void refuseSubstitutes(const Source& source) {
    const std::string_view text = trim(source.text());
    if (text.starts_with("version https://git-lfs") || text.starts_with("version https://hawser"))
        source.fail("this is a Git LFS pointer, not the file itself; fetch that with `git lfs pull`");
    if (text.starts_with("/annex/objects/"))
        source.fail("this is a git-annex pointer, not the file itself; fetch that with `git annex get`");
    if (startsWithIgnoringCase(text, "<!doctype html") || isOneOf(xmlRootName(text), {"html"}))
        source.fail("this is a web page (HTML), not a graph; download the file itself, through its raw link");
}

void refuseForeignText(const Source& source) {
    if (const std::string name = foreignFormatOf(source); !name.empty())
        source.fail(fmt::format(
            "this looks like {}, which Orrery does not read; convert it to GraphML or an edge list", name));
}

}  // namespace orrery::formats
