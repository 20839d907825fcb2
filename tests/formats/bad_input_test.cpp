#include <gmock/gmock.h>

#include "layouts3d/core/random.hpp"
#include "layouts3d/formats/text/scan.hpp"
#include "tests/formats/reading.hpp"
#include "tests/support/scratch_folder.hpp"

namespace orrery::test {
namespace {

using namespace std::string_view_literals;
using testing::AnyOf;
using testing::HasSubstr;
using testing::StartsWith;

struct Refusal {
    std::string_view text;
    std::string_view message;
};

void expectRefusals(std::initializer_list<Refusal> refusals) {
    for (const auto& [text, message] : refusals) EXPECT_THAT(refusal(text), HasSubstr(message)) << text;
}

TEST(BadInput, NamesTheLineAndTheCause) {
    expectRefusals({
        {"a,b\nb,\n", "input:2: an edge with an empty target"},
        {"a,b\n\"b,c\nc,d\n", "input:2: a quote opens here"},
        {"a,b\n\"b,c\nc,\"d\"\n", "input:2: a quote opens here"},
        {"from,to\na,b\nb,Doe, J.\n", "input:3: this row has 3 cells"},
        {"a b\nb c\nc d\nNew York e\n", "input:4: this row has 3 cells"},
        {",a,b\na,0,1\nb,one,0\n", "input:3: 'one' is not a number"},
        {",a,b,c\na,0,1,1\nb,1,0,0\nd,0,0,0\n", "input:4: no column is called 'd'"},
        {"((a,b),\n(c", "input:2: the file ends before"},
        {"(a,\nb:x);", "input:2: 'x' is not a branch length"},
        {"{\"nodes\": [],\n\"links\": [{\"source\": 1}]}", "input:2: an edge with an empty target"},
        {"{\"nodes\": [{}],\n\"links\": [{\"source\": 0, \"target\": 1}]}", "input:2: a link to position 1"},
        {"{\"a\":\n tru}", "input:2: invalid JSON"},
        {"{\"a\":\n[1,", "input:2: the file ends before"},
        {R"([{"data": {"id": "a", "parent": "b"}}, {"data": {"id": "b", "parent": "a"}}])",
         "contains itself"},
        {"graph {\n\"a -- b }", "input:2: a quote opens here"},
        {"graph {\na -- b", "input:2: the file ends before"},
        {"graph [\nedge [ source 1 ] ]", "input:2: an edge with an empty target"},
        {"graph [ node [ id 1\nnode [ id 2 ] ]", "input:2: the list before this one is not closed"},
        {"<graphml><graph>\n<edge source='a' target=''/>", "input:2: an edge with an empty target"},
        {"<gexf><graph>\n<node id='R&D'/></graph></gexf>", "input:2: invalid XML"},
        {"<graphml>\n<graph>", "input:2: the file ends before"},
        {"*Vertices 2\n*Arcs\n1 3\n", "input:3: there is no vertex '3'"},
        {"%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 1\n",
         "input:3: the file ends before entry 2 of 2"},
        {"a,b,c,name\n0,1,0,a\n1,0,1,b\n0,1,0,c\n", "input:2: this matrix has its row names in column 4"},
        {"%%MatrixMarket matrix coordinate real general\n2 2 1\n1 3 1\n", "input:3: this entry lies outside"},
    });
}

TEST(BadInput, RefusesWhatIsNoGraph) {
    constexpr std::string_view unknown = "does not start a graph";
    expectRefusals({
        {"", "is empty"},
        {" \r\n\n", "is empty"},
        {"# nothing\n", "only comments"},
        {"source,target\n", "no rows"},
        {"phylum,class\n", "no rows"},
        {"#!/bin/sh\nif [ -n \"$1\" ]; then\n  echo it is $1\n  cp a $1\nfi\n", unknown},
        {"{}", "no nodes"},
        {"\x7f"
         "ELF\2\1\1\0\0\0\0\0\0\0\0\0\3\0>\0\1"sv,
         "binary"},
        {"PK\x03\x04zip", "damaged or cut off"},
        {"\xd0\xcf\x11\xe0", "save the sheet as xlsx or CSV"},
        {"It was late in the year.\nThe road ran from the farm to the sea, and nobody used it.\nSo we "
         "went.\n",
         unknown},
        {"When it rains, we stay in.\nWhen it snows, we go out.\n", unknown},
        {"this is not a graph\n", unknown},
        {"apples\npears\nplums\n", unknown},
        {"name: demo\nversion: 2\n", unknown},
        {"[core]\nbare = false\nmode = true\nlevel = 3\n", unknown},
        {"#include <stdio.h>\nint main() {\n  return 0;\n}\n", unknown},
        {"root:x:0:0:root:/root:/bin/sh\n", unknown},
        {"<html><body>Not found</body></html>", "HTML"},
        {"<rdf:RDF></rdf:RDF>", "RDF or OWL in XML"},
        {"LEDA.GRAPH\nstring\n", "LEDA"},
        {"sequenceDiagram\nA->>B: hi\n", "no flowchart"},
    });
}

TEST(BadInput, DoesNotTrustAnnouncedSizes) {
    expectRefusals({
        {"*Vertices 4000000000\n*Arcs\n", "announces 4000000000 nodes"},
        {"%%MatrixMarket matrix coordinate real general\n90000000 90000000 0\n", "announces 90000000 nodes"},
        {"%%MatrixMarket matrix coordinate real general\n2 2 99999999999\n", "ends before entry 1"},
        {"Graph { ; ; 90000000; 0; 0; 0; ;", "announces 90000000 nodes"},
        {"ply\nformat ascii 1.0\nelement vertex 2000000000\nproperty float x\nend_header\n1\n",
         "its header announces"},
    });
    EXPECT_THAT(refusal("graph " + std::string(600, '{')), HasSubstr("deeper than the limit"));
}

TEST(BadInput, SaysThatAFileIsMissing) {
    const ScratchFolder folder;
    EXPECT_THAT([&] { open(folder / "gone.csv"); },
                testing::ThrowsMessage<InputError>(HasSubstr("gone.csv: no such file")));
}

TEST(BadInput, EveryPrefixGivesASoundGraphOrAnError) {
    for (const auto& entry : std::filesystem::directory_iterator(samplePath(""))) {
        const std::string bytes = contentsOf(entry.path());
        const std::string format = open(entry.path()).format;
        const bool hasClosingMark =
            formats::isOneOf(format, {"json", "drawing", "dot", "gml", "graphml", "gexf", "libsea", "xgmml",
                                      "phyloxml", "opml", "cyclonedx", "npm", "spdx", "cx", "tulip"});
        for (std::size_t length = 0; length + 1 < bytes.size(); ++length) {
            const std::string prefix = bytes.substr(0, length);
            SCOPED_TRACE(prefix);
            EXPECT_THAT(refusal(prefix), AnyOf("accepted", StartsWith("input:")));
            EXPECT_THAT(refusal(prefix, {.format = format}),
                        AnyOf(hasClosingMark ? "" : "accepted", StartsWith("input:")));
        }
    }
}

TEST(BadInput, DamagedSamplesGiveASoundGraphOrAnError) {
    constexpr std::string_view marks = "\"'\\,;:\t\n ()[]{}<>#%*&-019\xc3";
    for (const auto& entry : std::filesystem::directory_iterator(samplePath(""))) {
        if (open(entry.path()).format == "mesh") continue;
        Random random(1);
        for (int round = 0; round < 100; ++round) {
            std::string bytes = contentsOf(entry.path());
            for (int change = 0; change < 2; ++change)
                bytes[random.below(static_cast<std::uint32_t>(bytes.size()))] =
                    marks[random.below(marks.size())];
            SCOPED_TRACE(bytes);
            EXPECT_THAT(refusal(bytes), AnyOf("accepted", StartsWith("input:")));
        }
    }
}

TEST(Reading, StopsWhenCancelled) {
    Progress progress;
    progress.cancel();
    EXPECT_THROW(readDocument(samplePath("routes.csv"), {}, progress), Cancelled);
    EXPECT_THROW(readDocument(samplePath(""), {}, progress), Cancelled);
}

TEST(BadInput, AHalfQuotedKeyKeepsItsLastLetter) {
    const Document document = parse("a b {'k'é: 1}\n", {.format = "table"});
    EXPECT_EQ(valuesOf(document.graph.edgeAttributes, "'k'é"), "#1");
}

TEST(BadInput, CodePointsBeyondUnicodeNeverReachANodesName) {
    const std::string bytes = "a\xf4\xba\x9e\x8dx,b\n";
    EXPECT_EQ(idsOf(parse(bytes, {.encoding = "UTF-8"})), "aôºž\ufffdx|b");
}

}  // namespace
}  // namespace orrery::test
