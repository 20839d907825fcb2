#include <memory>

#include <archive.h>
#include <archive_entry.h>
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "layouts3d/core/random.hpp"
#include "tests/formats/reading.hpp"
#include "tests/support/scratch_folder.hpp"

namespace orrery::test {
namespace {

using testing::AnyOf;
using testing::HasSubstr;
using testing::StartsWith;

using Files = std::vector<std::pair<std::string, std::string>>;

/// `format` and `filter` are libarchive's names.
std::string packed(const Files& files, const char* format = "zip", const char* filter = nullptr) {
    std::string bytes;
    const std::unique_ptr<archive, decltype(&archive_write_free)> writer(archive_write_new(),
                                                                         archive_write_free);
    archive_write_set_format_by_name(writer.get(), format);
    if (filter) archive_write_add_filter_by_name(writer.get(), filter);
    archive_write_set_bytes_in_last_block(writer.get(), 1);
    const auto append = [](archive* /*writer*/, void* into, const void* data, std::size_t size) {
        static_cast<std::string*>(into)->append(static_cast<const char*>(data), size);
        return static_cast<la_ssize_t>(size);
    };
    EXPECT_EQ(archive_write_open(writer.get(), &bytes, nullptr, append, nullptr), ARCHIVE_OK);
    for (const auto& [path, content] : files) {
        const std::unique_ptr<archive_entry, decltype(&archive_entry_free)> entry(archive_entry_new(),
                                                                                  archive_entry_free);
        archive_entry_set_pathname(entry.get(), path.c_str());
        archive_entry_set_filetype(entry.get(), AE_IFREG);
        archive_entry_set_size(entry.get(), std::ssize(content));
        archive_write_header(writer.get(), entry.get());
        archive_write_data(writer.get(), content.data(), content.size());
    }
    archive_write_close(writer.get());
    return bytes;
}

std::string compressed(std::string text, const char* filter) {
    return packed({{"data", std::move(text)}}, "raw", filter);
}

/// Each sheet is a name and its rows.
std::string workbook(const Files& sheets) {
    Files parts{
        {"xl/sharedStrings.xml",
         "<sst><si><t>from</t></si><si><r><t>t</t></r><r><t>o</t></r><rPh><t>x</t></rPh></si></sst>"},
        {"xl/styles.xml", R"(<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd/mm/yyyy"/></numFmts>
                    <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>)"}};
    std::string list;
    std::string relationships;
    for (const auto& [name, rows] : sheets) {
        list += fmt::format(R"(<sheet name="{0}" r:id="r{0}"/>)", name);
        relationships += fmt::format(R"(<Relationship Id="r{0}" Target="worksheets/{0}.xml"/>)", name);
        parts.emplace_back(fmt::format("xl/worksheets/{}.xml", name),
                           fmt::format("<worksheet><sheetData>{}</sheetData></worksheet>", rows));
    }
    parts.emplace_back("xl/workbook.xml", fmt::format("<workbook><sheets>{}</sheets></workbook>", list));
    parts.emplace_back("xl/_rels/workbook.xml.rels",
                       fmt::format("<Relationships>{}</Relationships>", relationships));
    return packed(parts);
}

std::string rowOf(std::initializer_list<std::string_view> cells) {
    std::string row = "<row>";
    for (const std::string_view cell : cells)
        row += fmt::format(R"(<c t="inlineStr"><is><t>{}</t></is></c>)", cell);
    return row + "</row>";
}

TEST(Compression, IsTakenOff) {
    for (const char* filter : {"gzip", "bzip2", "xz", "zstd", "lz4"})
        EXPECT_EQ(edgesOf(parse(compressed("a b\nb c\n", filter))), "a>b|b>c") << filter;
    EXPECT_EQ(parse(compressed("a r b c\n", "xz"), {}, "genes.sif.xz").format, "sif");
    EXPECT_EQ(edgesOf(parse("BZh1 BZh2\n")), "BZh1>BZh2");
}

TEST(Archive, OpensItsOneGraph) {
    const Files files{
        {"set/README.md", "Links."}, {"set/edges.csv", "a,b\nb,c\n"}, {"__MACOSX/set/._edges.csv", "x"}};
    for (const std::string& bytes :
         {packed(files), packed(files, "7zip"), packed(files, "pax"), packed(files, "gnutar", "gzip"),
          packed(files, "ustar", "zstd"), packed(files, "zip", "gzip")})
        EXPECT_EQ(edgesOf(parse(bytes)), "a>b|b>c");
    EXPECT_EQ(edgesOf(parse(packed({{"e.csv.gz", compressed("a,b\n", "gzip")}}))), "a>b");
    EXPECT_THAT(refusal(packed({{"e.csv", "a,b\nb,\n"}})), StartsWith("input(e.csv):2: "));
    EXPECT_EQ(parse(packed(files), {.format = "archive"}).graph.nodeCount(), 7U);
}

TEST(Archive, IsOtherwiseTheTreeOfItsFiles) {
    const Files files{{"p/main.c", "12345"}, {"p/doc/café.dot", "graph { a -- b }"}};
    for (const std::string& bytes : {packed(files), packed(files, "gnutar", "xz"), packed(files, "newc")}) {
        const Document tree = parse(bytes);
        EXPECT_EQ(treeOf(tree) + nodeValuesOf(tree, "size"), "p(main.c doc(café.dot))#21|#5|#16|#16");
        EXPECT_THAT(noticesOf(tree), HasSubstr("--pick"));
        EXPECT_EQ(edgesOf(parse(bytes, {.pick = "café.dot"})), "a-b");
        EXPECT_THROW(parse(bytes, {.pick = "gone"}), UsageError);
    }
}

TEST(Archive, IsATreeIfItsOneFileIsNoGraph) {
    EXPECT_EQ(treeOf(parse(packed({{"p/notes.txt", "It was late in the year.\n"}}))), "p(notes.txt)");
    EXPECT_EQ(edgesOf(parse(packed({{"p/links.txt", "a b\n"}}))), "a>b");
}

TEST(Archive, HoldsATaxonomyWithItsNames) {
    const Files files{
        {"t/names.dmp", taxonNames}, {"t/gc.prt", "x"}, {"t/nodes.dmp", contentsOf(samplePath("nodes.dmp"))}};
    EXPECT_EQ(treeOf(parse(packed(files, "gnutar", "gzip"))), "root(Felidae(Felis))");
}

TEST(Archive, IsRefusedPastItsLimits) {
    std::string bytes = "a b\n";
    for (int layer = 0; layer < 4; ++layer) bytes = packed({{"inner", bytes}});
    EXPECT_EQ(edgesOf(parse(bytes)), "a>b");
    EXPECT_THAT(refusal(compressed(bytes, "gzip")), HasSubstr("limit of 4 layers"));
    const Files blank{{"a.txt", repeat(std::string(1'000'000, '\n'), 65)}, {"b.c", ""}};
    EXPECT_THAT(refusal(compressed(blank[0].second, "zstd")), HasSubstr("300 times"));
    EXPECT_THAT(refusal(packed(blank, "ustar", "zstd")), HasSubstr("300 times"));
}

TEST(Archive, CutOffOrDamagedGivesASoundGraphOrAnError) {
    const Files files{{"e.csv", "a,b\nb,c\n"}};
    for (const std::string& bytes : {packed(files), packed(files, "7zip"), packed(files, "ustar", "xz"),
                                     compressed("a,b\nb,c\n", "bzip2"), compressed("a,b\nb,c\n", "zstd"),
                                     workbook({{"s", rowOf({"a", "b"}) + rowOf({"b", "c"})}})}) {
        Random random(1);
        for (std::size_t length = 0; length < bytes.size(); ++length) {
            const std::string fault = refusal(bytes.substr(0, length));
            EXPECT_THAT(fault == "accepted" ? edgesOf(parse(bytes.substr(0, length))) : fault,
                        AnyOf("a>b|b>c", StartsWith("input")));
            std::string damaged = bytes;
            damaged[length] = static_cast<char>(random.below(256));
            EXPECT_THAT(refusal(damaged), AnyOf("accepted", StartsWith("input")));
        }
    }
}

TEST(Workbook, ReadsCellsAsTheSheetShowsThem) {
    const Document links =
        parse(workbook({{"s", R"(<row r="2"><c r="B2" t="s"><v>0</v></c><c t="s"><v>1</v></c>
        <c t="str"><f>1</f><v>day</v></c><c t="str"><v>share</v></c></row>
        <row r="4"><c r="B4" t="inlineStr"><is><t>#a, "x"</t></is></c><c r="C4"><v>7</v></c><c r="D4" s="1"><v>45351.5</v></c></row>
        <row r="5"><c r="B5"><v>7</v></c><c t="b"><v>1</v></c><c r="E5"><v>0.30000000000000004</v></c></row>)"}}));
    EXPECT_EQ(edgesOf(links), "#a, \"x\">7|7>TRUE");
    EXPECT_EQ(edgeValuesOf(links, "day") + edgeValuesOf(links, "share"), "2024-02-29 12:00:00||#0.3");
    EXPECT_THAT(refusal(workbook({{"s", rowOf({"from", "to"}) + "<row/>" + rowOf({"a"})}})),
                StartsWith("input(s):3: "));
    EXPECT_THAT(refusal(workbook({{"s", R"(<row r="9999999999"/>)"}})), HasSubstr("outside its sheet"));
}

TEST(Workbook, ChoosesItsSheets) {
    const ScratchFolder folder;
    const auto book = folder.write(
        "book.xlsx", workbook({{"Empty", ""},
                               {"Nodes", rowOf({"id", "label"}) + rowOf({"a", "Ann Lee"})},
                               {"Edges", rowOf({"a", "b"})},
                               {"Plan", rowOf({"x y"}) + rowOf({"", "z"}) + rowOf({"", "", "w"})}}));
    const Document both = open(book, {.nodeTable = book});
    EXPECT_EQ(labelsOf(both), "Ann Lee|b");
    EXPECT_THAT(noticesOf(both), HasSubstr("read the sheet 'Edges'; --pick chooses among 'Empty', 'Nodes'"));
    EXPECT_EQ(treeOf(open(book, {.pick = "4"})), "x y(z(w))");
}

}  // namespace
}  // namespace orrery::test
