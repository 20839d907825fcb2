#include <gmock/gmock.h>

#include "tests/formats/reading.hpp"
#include "tests/support/scratch_folder.hpp"

namespace orrery::test {
namespace {

using testing::HasSubstr;

TEST(Lineages, ReadEverySeparatorAndShapeAlike) {
    const char* const maven =
        "[INFO] Scanning\n[INFO] ------\n[INFO] --- tree @ a ---\n[INFO] a\n[INFO] +- b\n"
        "[INFO] |  +- c\n[INFO] |  \\- d\n[INFO] \\- e\n[INFO] ------\n[INFO] BUILD SUCCESS\n";
    const char* const windows =
        "Folder PATH listing\r\nVolume serial number is 1\r\na\r\n\xc3\xc4\xc4\xc4"
        "b\r\n\xb3       c\r\n\xb3       d\r\n\xb3\r\n\xc0\xc4\xc4\xc4"
        "e\r\n";
    for (const std::string_view text :
         {"path,n\na/b/c,1\na/b/d,2\na/e,3\n",
          "id;n\na.b.c;1\na.b.d;2\na.e;3\n",
          "a|b|c\t1\na|b|d\t2\na|e\t3\n",
          "a;b;c,1\na;b;d,2\na;e;,3\n",
          "a;b;c\na;b;d\na;e\n",
          "a.b.c\na.b.d\na.e\n",
          "a::b::c 1\na::b::d 2\na::e 3\n",
          "# 2024\na\na > b\na > b > c\na > b > d\na > e\n",
          "#OTU ID\ts1\ttaxonomy\n7\t1\ta; b; c\n8\t2\ta; b; d\n9\t3\ta; e\n",
          "id,lineage,n\n1,a;b;c,1\n2,a;b;d,2\n3,a;e;,3\n",
          "Level 1,Level 2,Level 3\na,b,c\na,b,d\na,e,\n",
          "Our groups\n\nL1;L2;L3\na;b;c\na;b;d\n;;\na;e;NA\n",
          "species,genus,family\nc,b,a\nd,b,a\n,e,a\n",
          "genus,family,species\nb,a,c\nb,a,d\ne,a,\n",
          "Groups,,\nphylum,class,order\na,b,c\na,b,d\na,e,\nTotal,,\n",
          "id,note,n\na.b.c,x,1\na.b.d,y,#DIV/0!\na.e,z,3\n",
          "* a\n** b\n*** c\n*** d\n** e\n",
          "a;\t1\tdomain\na;b;\t2\tclass\na;b;c;\t3\tgenus\na;b;d;\t4\tgenus\na;e;\t5\tclass\n",
          "a\n\tb\n\t\tc\n\t\td\n\te\n",
          "a\n  b\n    c\n    d\n\n  e\n",
          "+ a\n    + b\n        + c\n        + d\n    + e\n",
          "a\n  - b\n    - c\n    - d\n  - e\n",
          "a\n|-- b\n|   |-- c\n|   `-- d\n`-- e\n",
          "a\n├─┬ b\n│ ├── c\n│ └── d deduped\n└── e\n",
          "\x1b[1ma\x1b[0m\n├── \x1b[34mb\x1b[0m\n│\u00a0\u00a0 ├── c\n│\u00a0\u00a0 └── d\n└── e\n",
          "a\n├── b\n│   ├── c\n│   [build-dependencies]\n│   └── d (*)\n[dev-dependencies]\n└── e\n",
          "a\nΓö£ΓöÇΓöÇ b\nΓöé   Γö£ΓöÇΓöÇ c\nΓöé   ΓööΓöÇΓöÇ d\nΓööΓöÇΓöÇ e\n",
          "> Task :dependencies\n\na\n+--- b\n|    +--- c\n|    \\--- d\n\\--- e\n\nBUILD SUCCESSFUL\n",
          maven,
          windows,
          "a:\nb\ne\n\na/b:\nc\nd\n"}) {
        const std::string fault = refusal(text);
        EXPECT_EQ(fault == "accepted" ? treeOf(parse(text)) : fault, "a(b(c d) e)") << text;
    }
}

TEST(Lineages, SumAmountsUpwardAndNothingElse) {
    const Document taxa = open(samplePath("taxa.tsv"));
    EXPECT_EQ(treeOf(taxa), "all(d__Bacteria(p__Bacillota(c__Bacilli)) d__Archaea)");
    EXPECT_EQ(nodeValuesOf(taxa, "pond"), "#8|#8|#7|#4|#12");
    EXPECT_EQ(nodeValuesOf(taxa, "Confidence"), "|#0.7||#1|");
    EXPECT_EQ(nodeValuesOf(taxa, "rank"), "domain|phylum|class|domain|");
    EXPECT_THAT(noticesOf(taxa), HasSubstr("the paths in 'Taxon', split at ';'"));
    EXPECT_THAT(noticesOf(taxa), HasSubstr("left out 'Feature ID', 'Confidence'"));
    EXPECT_EQ(nodeValuesOf(parse("taxon\na;b\na;b\na;c\n"), "count"), "#3|#2|#1");
    EXPECT_EQ(treeOf(parse("taxon\ng__A; s__\ng__A; s__b\n")), "g__A( s__b)");
    EXPECT_THAT(noticesOf(parse("path,n\na/b,1\na/c,2\na/d,two\n")), HasSubstr("'two' in line 4"));
}

TEST(Lineages, KeepTheTotalsOfInnerRows) {
    const Document profile = parse(
        "#v3\n#clade_name\tNCBI_tax_id\trelative_abundance\n"
        "k__A\t2\t100\nk__A|p__B\t2|31\t60\nk__A|p__C\t2|47\t40\n");
    EXPECT_EQ(nodeValuesOf(profile, "relative_abundance"), "#100|#60|#40");
    EXPECT_EQ(nodeValuesOf(profile, "NCBI_tax_id"), "#2|#31|#47");
}

TEST(Lineages, HaveDottedPathsAsIdsAndValuesAsAttributes) {
    const Document classes = parse("id,value\napp.core.Engine,40\napp.core.Clock,12\napp.ui.Menu,12\n");
    EXPECT_EQ(idsOf(classes), "app|app.core|app.core.Engine|app.core.Clock|app.ui|app.ui.Menu");
    EXPECT_EQ(nodeValuesOf(classes, "value"), "#64|#52|#40|#12|#12|#12");
    EXPECT_EQ(treeOf(parse("wbs,name\n1,Plan\n1.1,Ask\n1.1.1,Call\n1.2,Draw\n")), "Plan(Ask(Call) Draw)");
}

TEST(Lineages, KeepCommasInTheNamesOfWholeLines) {
    EXPECT_EQ(treeOf(parse("Pets\nPets > Cats\nTea, Wine\nTea, Wine > Tea\nTea, Wine > Wine\n")),
              "all(Pets(Cats) Tea, Wine(Tea Wine))");
}

TEST(Lineages, ReadAPivotTableWithoutItsTotals) {
    const Document sales = open(samplePath("sales.csv"));
    EXPECT_EQ(treeOf(sales), "all(Europe(France(Lyon Nice) Spain(León)) America(Mexico(León)))");
    EXPECT_EQ(nodeValuesOf(sales, "Sales"), "#12|#7|#3|#4|#5|#5|#2|#2|#2|#14");
    EXPECT_THAT(noticesOf(sales), HasSubstr("sales.csv:3: took the empty levels"));
}

TEST(Lineages, FollowTheirFlags) {
    constexpr std::string_view text = "who,year,kind,route\nann,2020,x,p~q\nbo,2021,x,p~r\n";
    EXPECT_EQ(treeOf(parse(text, {.table = {.levels = "Kind,who"}})), "x(ann bo)");
    EXPECT_EQ(treeOf(parse(text, {.format = "csv", .table = {.levels = "kind-who"}})),
              "x(2020(ann) 2021(bo))");
    EXPECT_EQ(treeOf(parse(text, {.table = {.lineage = "route", .separator = "~"}})), "p(q r)");
    EXPECT_EQ(treeOf(parse("a;b\nc;d\n", {.table = {.separator = ";"}})), "all(a(b) c(d))");
    EXPECT_THAT(refusal(text, {.table = {.lineage = "route"}}), HasSubstr("--separator"));
    EXPECT_THROW(parse(text, {.table = {.levels = "who,what"}}), UsageError);
}

TEST(Stacks, AddUpTheirCounts) {
    const Document profile = open(samplePath("profile.folded"));
    EXPECT_EQ(treeOf(profile), "main(parse(read lex(char const*, int)) run(read))");
    EXPECT_EQ(nodeValuesOf(profile, "size"), "#49|#42|#12|#30|#7|#5");
    EXPECT_EQ(nodeValuesOf(parse("a;b 3 4\na;c 1 2\na;b;d 5 5\n"), "size_before"), "#9|#8|#1|#5");
    EXPECT_EQ(idsOf(parse("a;b 3\na;c 4\na;d 5\n")), "a|b|c|d");
    EXPECT_EQ(
        treeOf(parse("java;java/lang/Thread.run;a/B.c 3\njava;java/lang/Thread.run 4\njava;gc;mark 1\n")),
        "java(java/lang/Thread.run(a/B.c) gc(mark))");
}

TEST(Outline, NestsListsUnderHeadingsAndDropsMarkup) {
    const Document trip = open(samplePath("trip.md"));
    EXPECT_EQ(treeOf(trip), "Trip(Pack(Tent(Pegs) Stove) Buy(Gas))");
    EXPECT_THAT(noticesOf(trip), HasSubstr("trip.md:3: skipped a line"));
    const Document feeds = open(samplePath("feeds.opml"));
    EXPECT_EQ(treeOf(feeds), "News(Café) Later");
    EXPECT_EQ(nodeValuesOf(feeds, "xmlUrl"), "|http://example.org/a|");
}

TEST(DrawnTree, KeepsOddNamesAndSizesButNoSummary) {
    const Document drawn = open(samplePath("drawn.txt"));
    EXPECT_EQ(treeOf(drawn), ".(a b.txt src(-main.c +page.js))");
    EXPECT_EQ(nodeValuesOf(drawn, "size"), "#10360|#100|#6164|#2048|#20");
    EXPECT_EQ(noticesOf(drawn), "");
    EXPECT_EQ(treeOf(parse("a==1\n└── b\nc==2\nd v0.1.0\nDone.\n")), "a==1(b) c==2 d v0.1.0");
}

TEST(Kraken, NestsTaxaByIndentation) {
    const Document report = open(samplePath("reads.kreport"));
    EXPECT_EQ(treeOf(report), "unclassified root(Bacteria(Escherichia a group))");
    EXPECT_EQ(idsOf(report), "0|1|2|561|77");
    EXPECT_EQ(nodeValuesOf(report, "reads"), "#1|#9|#9|#4|#3");
    EXPECT_EQ(nodeValuesOf(report, "rank"), "unclassified|root|domain|genus|no rank");
    EXPECT_EQ(
        treeOf(parse("%\treads\ttaxReads\tkmers\tdup\tcov\ttaxID\trank\ttaxName\n"
                     "100\t9\t0\t5\t1\tNA\t1\tno rank\troot\n100\t9\t9\t5\t1\t0.1\t2\tdomain\t  Bacteria\n")),
        "root(Bacteria)");
}

TEST(Taxdump, OpensFromEitherFileOrItsFolder) {
    const ScratchFolder folder;
    const auto nodes = folder.write("nodes.dmp", contentsOf(samplePath("nodes.dmp")));
    EXPECT_THAT(noticesOf(open(nodes)), HasSubstr("no names.dmp beside it"));
    const auto names = folder.write("names.dmp", taxonNames);
    for (const auto& path : {nodes, names, folder.path()}) {
        const Document taxa = open(path);
        EXPECT_EQ(treeOf(taxa), "root(Felidae(Felis))");
        EXPECT_EQ(nodeValuesOf(taxa, "rank"), "no rank|genus|family");
        EXPECT_EQ(nodeValuesOf(taxa, "common_name"), "||cats");
    }
    EXPECT_EQ(open(folder.path(), {.format = "paths"}).format, "directory");
    EXPECT_THAT(refusal("12\t|\t74\t|\n"), HasSubstr("open nodes.dmp"));
}

TEST(Listing, ReadsEachProgramsColumns) {
    for (const std::string_view text :
         {"drwxr-xr-x ann/staff 0 2024-03-02 09:30 d/\n-rw-r--r-- ann/staff 7 2024-03-02 09:30 d/a b\n",
          "-rw-r--r--  0 ann staff 7 Mar  2 09:30 d/a b\n",
          "d:\ntotal 4\n-rw-r--r--. 1 ann staff 7 2024-03-02 09:30:00.000000000 +0100 a b\n",
          " 41 4 drwxr-xr-x 2 ann staff 4096 Mar  2 09:30 d\n 42 4 -rw-r--r-- 1 ann staff 7 Mar  2  2019 d/a "
          "b\n",
          "Archive:  d.zip\n  Length  Date  Time  Name\n---------  ---- ----  ----\n  7  03-02-2024 09:30  "
          "d/a b\n"
          "---------  -------\n  7  1 file\n"}) {
        EXPECT_EQ(treeOf(parse(text)), "d(a b)") << text;
        EXPECT_EQ(nodeValuesOf(parse(text), "size"), "#7|#7") << text;
    }
    EXPECT_EQ(treeOf(open(samplePath("listing.txt"))), ".(read me src(link a.c))");
    EXPECT_EQ(treeOf(parse("1600000000|Ada|A|/d/a\n1600000009|Bo|M|/d/a\n")), "d(a)");
}

TEST(HardLinks, CountOnce) {
    const ScratchFolder folder;
    std::filesystem::create_hard_link(folder.write("top/a", "12345"), folder / "top/b");
    EXPECT_EQ(nodeValuesOf(open(folder / "top"), "size"), "#5|#5|#0");
    const Document scan = parse(R"([1, 2, {}, [{"name": "/", "dev": 5},
        {"name": "a", "asize": 9, "ino": 7, "hlnkc": true}, [{"name": "d"}, {"name": "b", "asize": 9, "ino": 7, "nlink": 2}],
        [{"name": "disk", "dev": 6}, {"name": "c", "asize": 9, "ino": 7, "hlnkc": true}]]])");
    EXPECT_EQ(nodeValuesOf(scan, "size"), "#18|#9|#0|#0|#9|#9");
    EXPECT_THAT(noticesOf(scan), HasSubstr("1 hard link"));
}

TEST(Obo, FollowsIsAUnlessAskedForMore) {
    const Document tools = open(samplePath("tools.obo"));
    EXPECT_EQ(edgesOf(tools), "T:1>T:2");
    EXPECT_EQ(labelsOf(tools), "saw ! hand|tool|kit");
    EXPECT_EQ(nodeValuesOf(tools, "definition"), "Cuts \"wood\".||");
    EXPECT_THAT(noticesOf(tools), HasSubstr("left out 1 edge of other relations ('part_of')"));
    EXPECT_EQ(edgeValuesOf(open(samplePath("tools.obo"), {.relations = "all"}), "relation"), "is_a|part_of");
    EXPECT_THROW(open(samplePath("tools.obo"), {.relations = "is_a,has_part"}), UsageError);
}

TEST(Nexus, ReadsCommandsWhateverTheirCommentsAndQuotes) {
    const Document run = open(samplePath("run.nex"));
    EXPECT_EQ(treeOf(run), "((Io Europa; II) Titan)");
    EXPECT_EQ(nodeValuesOf(run, "length"), "|#3|#1|#2|#4");
    EXPECT_EQ(nodeValuesOf(run, "range"), "||0,5||");
    EXPECT_EQ(nodeValuesOf(run, "color"), "||#ff0000||");
    EXPECT_THAT(noticesOf(run), HasSubstr("the first of 2"));
    EXPECT_EQ(treeOf(open(samplePath("run.nex"), {.pick = "second"})), "(Titan (Europa; II Io))");
    EXPECT_EQ(treeOf(parse("#NEXUS\nbegin taxa; taxlabels A B; end; begin trees; utree t=(2,A); end;")),
              "(B A)");
    EXPECT_THAT(refusal("#NEXUS\nbegin data; matrix a ACGT; end;"), HasSubstr("its blocks are 'data'"));
    const Document splits =
        parse("#nexus\nBEGIN Network; TRANSLATE 1 'A',; VERTICES 1 0 0, 2 1 2 s=n,; EDGES 1 1 2 w=3,; END;");
    EXPECT_EQ(edgesOf(splits) + labelsOf(splits), "1-2A|2");
}

TEST(Newick, TellsSupportsFromNames) {
    const Document two = parse("((a,b)88.5/97:1,(c,d)'71.0:g__Beta',(e,f)A/B)100;");
    EXPECT_EQ(treeOf(two), "((a b) g__Beta(c d) A/B(e f))");
    EXPECT_EQ(nodeValuesOf(two, "support"), "#100|#88.5|||#71|||||");
    EXPECT_EQ(nodeValuesOf(two, "support_2"), "|#97||||||||");
}

TEST(Newick, KeepsEveryValueOfATagAndBracketsInNames) {
    const Document tagged = parse(R"((s1:0.1[&change="A5T"],s2:0.2[&change="C9G","T11A",n=2]);)");
    EXPECT_EQ(nodeValuesOf(tagged, "change"), "|A5T|C9G,T11A");
    EXPECT_EQ(nodeValuesOf(tagged, "length"), "|#0.1|#0.2");
    EXPECT_EQ(tagged.graph.nodeAttributes.size(), 3U);
    const Document named = parse("(Zea[4577].1:0.01,Zea[4577].2:0.02,Avena[note]:0.03);");
    EXPECT_EQ(treeOf(named) + nodeValuesOf(named, "length"),
              "(Zea[4577].1 Zea[4577].2 Avena)|#0.01|#0.02|#0.03");
    EXPECT_EQ(treeOf(parse("(a,'b;');\n[x] (c,d);\n", {.pick = "2"})), "(c d)");
}

TEST(Newick, MergesHybridsButNotNamesWithAHash) {
    const Document network = open(samplePath("hybrid.enewick"));
    EXPECT_EQ(edgesOf(network), "r>x|x>a|x>#H1|#H1>b|r>y|y>#H1|y>c");
    EXPECT_EQ(edgeValuesOf(network, "length"), "#1|#1|#0.5|#0.5|#1|#0.4|#1");
    EXPECT_EQ(edgeValuesOf(network, "inheritance"), "||#0.7|||#0.3|");
    EXPECT_THAT(noticesOf(parse("(chr1:100:0.5,b);")), HasSubstr("put names with a colon in single quotes"));
    EXPECT_EQ(treeOf(parse("(run_1#7,run_2#7,x#H1);")), "(run_1#7 run_2#7 x#H1)");
}

TEST(PhyloXml, NamesCladesAndKeepsTheirValues) {
    const Document cats = open(samplePath("cats.phyloxml"));
    EXPECT_EQ(treeOf(cats), "(Felis catus lynx)");
    EXPECT_EQ(nodeValuesOf(cats, "length"), "|#0.5|#2");
    EXPECT_EQ(nodeValuesOf(cats, "support") + nodeValuesOf(cats, "support_2"), "#90||#0.5||");
    EXPECT_EQ(nodeValuesOf(cats, "color") + nodeValuesOf(cats, "mass"), "||#ff0010||#20");
    EXPECT_EQ(treeOf(open(samplePath("cats.phyloxml"), {.pick = "lone"})), "a");
}

TEST(Json, ReadsTheRowsOfOrgChartsAndTaxonium) {
    EXPECT_EQ(
        treeOf(parse(
            R"([{"nodeId":"1","parentNodeId":null,"name":"A"},{"nodeId":"2","parentNodeId":"1","name":"B"}])")),
        "A(B)");
    EXPECT_EQ(edgesOf(parse("{\"total_nodes\": 2}\n{\"name\": \"\", \"parent_id\": 0, \"node_id\": 0}\n"
                            "{\"name\": \"v\", \"parent_id\": 0, \"node_id\": 1}\n")),
              "0>1");
}

}  // namespace
}  // namespace orrery::test
