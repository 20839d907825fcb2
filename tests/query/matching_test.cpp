#include <fnmatch.h>
#include <gmock/gmock.h>

#include "layouts3d/core/random.hpp"
#include "layouts3d/query/completion.hpp"
#include "layouts3d/query/glob.hpp"
#include "layouts3d/query/lineage.hpp"
#include "layouts3d/query/ordering.hpp"
#include "tests/query/queried.hpp"

namespace orrery::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::UnorderedElementsAre;

std::string randomText(Random& random, std::span<const std::string_view> pieces, std::uint32_t most) {
    std::string text;
    for (std::uint32_t count = random.below(most); count > 0; --count)
        text += pieces[random.below(static_cast<std::uint32_t>(pieces.size()))];
    return text;
}

TEST(Query, WordsAreFoundInAnyOrderWithoutCaseAccentsOrUnderscores) {
    const Queried life(taxa, "taxa.csv");
    EXPECT_THAT(life.matching("VIRUS"), UnorderedElementsAre("Viruses", "Tobacco mosaic virus"));
    EXPECT_THAT(life.matching("virus tobacco"), ElementsAre("Tobacco mosaic virus"));
    EXPECT_THAT(life.matching("\"virus tobacco\""), IsEmpty());
    EXPECT_THAT(life.matching("'homo sapiens'"), ElementsAre("Homo_sapiens"));
    EXPECT_THAT(life.matching("emile"), ElementsAre("Émile (not sure)"));
    EXPECT_THAT(life.matching("10"), ElementsAre("Émile (not sure)"));
    EXPECT_THAT(life.matching("not"), ElementsAre("Émile (not sure)"));
    EXPECT_EQ(life.matching("  ").size(), 10);
}

TEST(Query, ComparisonsAreExact) {
    const Queried life(taxa, "taxa.csv");
    EXPECT_THAT(life.matching("rank=family"), UnorderedElementsAre("Felidae", "Hominidae"));
    EXPECT_THAT(life.matching("Rank == *FAMILY"), UnorderedElementsAre("Felidae", "Hominidae", "Homininae"));
    EXPECT_EQ(life.matching("rank!=species").size(), 6);
    EXPECT_THAT(life.matching("'common name'=cat"), ElementsAre("Felis catus"));
    EXPECT_THAT(life.matching("legs>2"), ElementsAre("Felis catus"));
    EXPECT_THAT(life.matching("legs>=2 legs<4"), ElementsAre("Homo_sapiens"));
    EXPECT_THAT(life.matching("legs<=0"), ElementsAre("Émile (not sure)"));
    EXPECT_EQ(life.matching("legs=*").size(), 3);
    EXPECT_THAT(life.matching("total:legs=6 depth>0"), ElementsAre("Mammalia"));
    EXPECT_THAT(life.matching("parent=Mammalia"), UnorderedElementsAre("Felidae", "Hominidae"));
    EXPECT_THAT(life.matching("under=4 children=0"), UnorderedElementsAre("Felis catus", "Homo_sapiens"));
    EXPECT_THAT(life.matching("incoming=0 outgoing=3 degree=3 descendants=9"), ElementsAre("Life"));
}

TEST(Query, NotBindsTightestAndOrLoosest) {
    const Queried life(taxa, "taxa.csv");
    EXPECT_THAT(life.matching("felis or homo legs=2"), UnorderedElementsAre("Felis catus", "Homo_sapiens"));
    EXPECT_THAT(life.matching("(felis OR homo) AND legs=2"), ElementsAre("Homo_sapiens"));
    EXPECT_THAT(life.matching("not mosaic virus"), ElementsAre("Viruses"));
    EXPECT_THAT(life.matching("not(mosaic or e or a)"), IsEmpty());
    EXPECT_THAT(life.matching("not not life"), ElementsAre("Life"));
}

TEST(Query, FilesGoByTheirNamesUnlessASlashIsGiven) {
    const Queried app = Queried::ofFiles();
    EXPECT_THAT(app.matching("*.py"), UnorderedElementsAre("main.py", "setup.py"));
    EXPECT_THAT(app.matching("src/*.py"), ElementsAre("main.py"));
    EXPECT_THAT(app.matching("src"), ElementsAre("src"));
    EXPECT_EQ(app.matching("src/").size(), 4);
    EXPECT_THAT(app.matching("*.[ch]"), UnorderedElementsAre("a b.c", "a_b.h"));
    EXPECT_THAT(app.matching("*_*"), ElementsAre("a_b.h"));
    EXPECT_THAT(app.matching("children=0 size>4MB"), ElementsAre("main.py"));
    EXPECT_THAT(app.matching("size >= 4 MB children=0"), UnorderedElementsAre("main.py", "data.bin"));
    EXPECT_THAT(app.matching("size>3.9MiB children=0"), ElementsAre("main.py"));
}

TEST(Query, AnErrorPointsAtTheMistake) {
    const Queried life(taxa, "taxa.csv");
    const std::vector<std::array<std::string_view, 3>> cases{
        {"virus rnak=x", "rnak", "no 'rnak'; they have label"},
        {"a or (b", "(", "not closed"},
        {"a) b", ")", "closes nothing"},
        {"a 'b c", "'b c", "quote is not closed"},
        {"a and", "and", "must follow"},
        {"a or and b", "and", "must come before"},
        {"legs>many", "many", "takes a number"},
        {"rank>family", "rank>", "holds text"},
        {"=3", "=", "needs a name"},
        {"legs= or b", "=", "a value must follow"},
        {"()", ")", "must come before"}};
    for (const auto& [query, marked, cause] : cases) {
        try {
            life.matching(query);
            ADD_FAILURE() << query;
        } catch (const QueryError& error) {
            EXPECT_EQ(query.substr(error.range().start, error.range().end - error.range().start), marked)
                << query;
            EXPECT_THAT(std::string(error.cause()), HasSubstr(std::string(cause))) << query;
        }
    }
    EXPECT_STREQ(QueryError("é ab", {3, 5}, "wrong").what(), "wrong\n  é ab\n    ^^");
}

TEST(Query, LongOnesAreRefusedAndDeepOnesWork) {
    const Queried life(taxa, "taxa.csv");
    EXPECT_THAT(life.matching(std::string(4000, '(') + "life" + std::string(4000, ')')), ElementsAre("Life"));
    EXPECT_THROW(parseQuery(std::string(Query::mostBytes + 1, 'a')), QueryError);
    std::string many;
    for (std::size_t at = 0; at <= Query::mostTerms; ++at) many += "a ";
    EXPECT_THROW(parseQuery(many), QueryError);
}

TEST(Query, AnyTextIsAnsweredOrRefusedAndCanBeQuoted) {
    const Queried life(taxa, "taxa.csv");
    const auto pieces =
        std::to_array<std::string_view>({"(",  ")",   " ",    " ",    "'", "\"", "=", "!", "<", "and",
                                         "or", "not", "rank", "legs", "4", "MB", "*", "[", "]", "é"});
    Random random(1);
    int refused = 0;
    for (int trial = 0; trial < 3000; ++trial) {
        const std::string text = randomText(random, pieces, 8);
        completionsOf(text, life.scope(), 3);
        try {
            life.matching(text);
        } catch (const QueryError& error) {
            ++refused;
            ASSERT_LE(error.range().end, text.size()) << text;
        }
        ASSERT_EQ(parseQuery("name=" + quotedForQuery(text)).terms.at(0).value.text, text);
    }
    EXPECT_GT(refused, 300);
    EXPECT_LT(refused, 2700);
}

TEST(Glob, AgreesWithTheCLibrary) {
    const auto letters = std::to_array<std::string_view>({"a", "b", "c", "."});
    const auto items =
        std::to_array<std::string_view>({"a", "b", ".", "*", "*", "?", "[ab]", "[!a]", "[b-c]"});
    Random random(2);
    for (int trial = 0; trial < 20'000; ++trial) {
        const std::string pattern = randomText(random, items, 6);
        const std::string text = randomText(random, letters, 7);
        const bool fits = fitsGlob(pattern, text);
        ASSERT_EQ(fits, fnmatch(pattern.c_str(), text.c_str(), 0) == 0) << pattern << " " << text;
        ASSERT_TRUE(!fits || text.find(longestLiteralOf(pattern)) != std::string::npos) << pattern;
    }
    EXPECT_TRUE(fitsGlob("?本[α-ω]", "日本λ"));
}

TEST(Completion, OffersNamesAndThenValues) {
    const Queried life(taxa, "taxa.csv");
    const auto offered = [&](std::string_view query) {
        std::vector<std::string> queries;
        std::ranges::transform(completionsOf(query, life.scope(), 3), std::back_inserter(queries),
                               &Completion::query);
        return queries;
    };
    EXPECT_THAT(offered("virus and ra"), ElementsAre("virus and rank="));
    EXPECT_THAT(offered("com"), ElementsAre("\"common name\"="));
    EXPECT_THAT(offered("rank="), testing::Contains("rank=species").Times(1));
    EXPECT_EQ(offered("rank=").front(), "rank=species");
    EXPECT_THAT(offered("rank=fam"), ElementsAre("rank=family", "rank=subfamily"));
    EXPECT_THAT(offered("name='felis c"), ElementsAre("name=\"Felis catus\""));
    EXPECT_THAT(offered("rank=family"), IsEmpty());
    EXPECT_THAT(offered("ra "), IsEmpty());
}

TEST(Ordering, MissingValuesComeLastEitherWay) {
    const Queried life(taxa, "taxa.csv");
    const auto sorted = [&](std::string_view field, SortOrder order) {
        std::vector<NodeId> nodes = life.tree.order;
        sortByField(nodes, requireField(life.scope(), field), order, life.scope(), 2);
        return life.labelsOf(std::span(nodes).first(2));
    };
    EXPECT_THAT(sorted("legs", SortOrder::Usual), ElementsAre("Felis catus", "Homo_sapiens"));
    EXPECT_THAT(sorted("legs", SortOrder::Reversed), ElementsAre("Émile (not sure)", "Homo_sapiens"));
    EXPECT_THAT(sorted("name", SortOrder::Usual), ElementsAre("Émile (not sure)", "Felidae"));
    EXPECT_THAT(sorted("common name", SortOrder::Reversed), ElementsAre("Mammalia", "Homo_sapiens"));
    std::vector<NodeId> nodes = life.tree.order;
    sortByRelevance(nodes, "virus", life.tree.size, life.scope());
    EXPECT_THAT(life.labelsOf(std::span(nodes).first(3)),
                ElementsAre("Viruses", "Tobacco mosaic virus", "Life"));
}

TEST(Lineage, GivesCommonAncestorsAndPaths) {
    const Queried life(std::string(taxa) + "11,,Rock,,,\n", "taxa.csv");
    const auto node = [&](std::string_view name) { return requireNode(life.document.graph, name); };
    EXPECT_EQ(commonAncestor(life.tree, node("Felis catus"), node("Homo sapiens")), node("Mammalia"));
    EXPECT_EQ(commonAncestor(life.tree, node("Mammalia"), node("Felidae")), node("Mammalia"));
    EXPECT_EQ(commonAncestor(life.tree, node("Rock"), node("Felidae")), noNode);
    EXPECT_EQ(pathOf(life.document.graph, life.tree, node("Felidae")), "Life/Mammalia/Felidae");
    const Queried app = Queried::ofFiles();
    EXPECT_EQ(pathOf(app.document.graph, app.tree, requireNode(app.document.graph, "./src/main.py")),
              "app/src/main.py");
}

}  // namespace
}  // namespace orrery::test
