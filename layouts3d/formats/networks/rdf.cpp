#include <algorithm>
#include <array>
#include <cstdio>
#include <exception>
#include <memory>

#include <fmt/format.h>
#include <serd/serd.h>

#include "layouts3d/formats/builder/relation_filter.hpp"
#include "layouts3d/formats/limits.hpp"
#include "layouts3d/formats/network_readers.hpp"
#include "layouts3d/formats/text/encoding.hpp"

namespace orrery::formats {
namespace {

std::string_view textOf(const SerdNode* node) {
    return node && node->buf ? std::string_view(reinterpret_cast<const char*>(node->buf), node->n_bytes) : "";
}

/// What follows the last '#' or '/'.
std::string_view localNameOf(std::string_view iri) {
    const std::string_view name = iri.substr(iri.find_last_of("#/") + 1);
    return name.empty() ? iri : name;
}

/// A first statement of four terms.
bool hasQuads(const Source& source) {
    std::string_view text = skipCommentLines(source.text(), "#");
    std::string_view line = trim(takeLine(text));
    if (!line.starts_with('<') && !line.starts_with("_:")) return source.extension() == "nq";
    takeWord(line);
    takeWord(line);
    if (line.ends_with('.')) line.remove_suffix(1);
    const std::string_view last = takeLastWord(line);
    return source.extension() == "nq" ||
           (!line.empty() && last.starts_with('<') && last.ends_with('>') && !line.ends_with(','));
}

/// A statement whose object is a resource is an edge, and one whose object is a literal an attribute.
class RdfReader {
public:
    RdfReader(Source& source, GraphBuilder& builder)
        : source_(source), builder_(builder), relations_(source) {}

    void read() {
        // With a filter, only the second pass knows which subjects are nodes.
        takesLiterals_ = relations_.admitsAll();
        parse();
        if (!takesLiterals_) {
            takesLiterals_ = true;
            takesEdges_ = false;
            parse();
        }
        relations_.finish();
        if (builder_.nodeCount() == 0) source_.fail("has no statements; there is no graph to read");
    }

private:
    /// An exception must not unwind through serd's C code.
    template <auto method, class... Arguments>
    static SerdStatus call(void* self, Arguments... arguments) {
        auto& reader = *static_cast<RdfReader*>(self);
        try {
            if (!reader.failure_) (reader.*method)(arguments...);
        } catch (...) {
            reader.failure_ = std::current_exception();
        }
        return reader.failure_ ? SERD_ERR_UNKNOWN : SERD_SUCCESS;
    }

    /// Nothing more after a failure, so that serd stops even where it goes on past errors.
    static std::size_t feed(void* buffer, std::size_t /*size*/, std::size_t count, void* self) {
        auto& reader = *static_cast<RdfReader*>(self);
        const std::size_t copied = reader.failure_ ? 0 : reader.rest_.copy(static_cast<char*>(buffer), count);
        reader.rest_.remove_prefix(copied);
        return copied;
    }

    void parse() {
        using Node = const SerdNode*;
        constexpr std::size_t pageBytes = 4096;
        rest_ = source_.text();
        environment_.reset(serd_env_new(nullptr));
        const std::unique_ptr<SerdReader, decltype(&serd_reader_free)> reader(
            serd_reader_new(
                hasQuads(source_) ? SERD_NQUADS : SERD_TRIG, this, nullptr, call<&RdfReader::setBase, Node>,
                call<&RdfReader::setPrefix, Node, Node>,
                call<&RdfReader::addStatement, SerdStatementFlags, Node, Node, Node, Node, Node, Node>,
                call<&RdfReader::leaveBrackets, Node>),
            serd_reader_free);
        serd_reader_set_strict(reader.get(), true);
        serd_reader_set_error_sink(reader.get(), call<&RdfReader::failAtSyntax, const SerdError*>, this);
        const SerdStatus status = serd_reader_read_source(
            reader.get(), feed, [](void* /*self*/) { return 0; }, this, nullptr, pageBytes);
        if (failure_) std::rethrow_exception(failure_);
        if (status > SERD_FAILURE) source_.failCutOff("its last statement is complete");
    }

    void failAtSyntax(const SerdError* error) {
        std::array<char, 200> message{};
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
        std::vsnprintf(message.data(), message.size(), error->fmt, *error->args);
#pragma GCC diagnostic pop
        throw InputError(source_.name(), error->line,
                         "invalid RDF: " + excerpt(repairUtf8(trim(message.data()))));
    }

    void setBase(const SerdNode* iri) {
        serd_env_set_base_uri(environment_.get(), iri);
    }
    void setPrefix(const SerdNode* name, const SerdNode* iri) {
        serd_env_set_prefix(environment_.get(), name, iri);
    }
    void leaveBrackets(const SerdNode* /*node*/) {
        depth_ -= depth_ > 0;
    }

    std::string iriOf(const SerdNode* node) const {
        if (node->type == SERD_BLANK) return repairUtf8(fmt::format("_:{}", textOf(node)));
        if (node->type == SERD_URI && contains(textOf(node), ":")) return repairUtf8(textOf(node));
        SerdNode expanded = serd_env_expand_node(environment_.get(), node);
        const std::unique_ptr<SerdNode, decltype(&serd_node_free)> release(&expanded, serd_node_free);
        return repairUtf8(textOf(expanded.buf ? &expanded : node));
    }

    NodeId nodeOf(const std::string& iri) {
        const NodeId node = builder_.node(iri);
        if (indexOf(node) == labelRanks_.size()) {
            labelRanks_.push_back(0);
            builder_.setLabel(node, localNameOf(iri));
        }
        return node;
    }

    void addStatement(SerdStatementFlags flags, const SerdNode* /*graph*/, const SerdNode* subject,
                      const SerdNode* predicate, const SerdNode* object, const SerdNode* /*datatype*/,
                      const SerdNode* language) {
        source_.reach(rest_.begin());
        for (const SerdStatementFlags opens :
             {SERD_ANON_S_BEGIN, SERD_ANON_O_BEGIN, SERD_LIST_S_BEGIN, SERD_LIST_O_BEGIN})
            depth_ += (flags & opens) != 0;
        if (textOf(predicate).ends_with("#rest") && textOf(object).ends_with("#nil") &&
            (flags & SERD_LIST_CONT) != 0)
            leaveBrackets(nullptr);
        if (depth_ > maxTurtleNesting)
            source_.fail(fmt::format("brackets nest deeper than the limit of {}; convert it to N-Triples",
                                     maxTurtleNesting));
        const std::string relation(localNameOf(iriOf(predicate)));
        if (object->type == SERD_LITERAL) {
            if (takesLiterals_)
                addLiteral(iriOf(subject), relation, repairUtf8(textOf(object)), textOf(language));
        } else if (takesEdges_ && relations_.admits(relation)) {
            const NodeId from = nodeOf(iriOf(subject));
            builder_.edgeAttributes.addText(builder_.addEdge(from, nodeOf(iriOf(object))), "label", relation);
        }
    }

    /// Of several labels, the first in English or in no language is taken, and otherwise the first.
    void addLiteral(const std::string& subject, std::string_view name, std::string_view value,
                    std::string_view language) {
        if (!takesEdges_ && !builder_.find(subject)) return;
        const NodeId node = nodeOf(subject);
        if (!isOneOf(name, {"label", "prefLabel", "name"})) {
            builder_.nodeAttributes.addUntyped(node, name, value);
            return;
        }
        const std::uint8_t rank = language.empty() || startsWithIgnoringCase(language, "en") ? 2 : 1;
        if (rank > labelRanks_[node]) builder_.setLabel(node, value);
        labelRanks_[node] = std::max(labelRanks_[node], rank);
    }

    Source& source_;
    GraphBuilder& builder_;
    RelationFilter relations_;
    std::string_view rest_;
    std::unique_ptr<SerdEnv, decltype(&serd_env_free)> environment_{nullptr, serd_env_free};
    std::exception_ptr failure_;
    NodeVector<std::uint8_t> labelRanks_;
    std::size_t depth_ = 0;
    bool takesEdges_ = true;
    bool takesLiterals_ = true;
};

}  // namespace

bool looksLikeRdf(const Source& source) {
    std::string_view text = skipCommentLines(source.text(), "#");
    if (text.starts_with("@prefix") || text.starts_with("@base")) return true;
    std::string_view line = takeLine(text);
    const std::string_view first = takeWord(line);
    const std::string_view second = takeWord(line);
    const auto isIri = [](std::string_view word) {
        return word.starts_with('<') && word.ends_with('>') && contains(word, ":");
    };
    if (isOneOf(first, {"prefix", "base"})) return isIri(second) || isIri(takeWord(line));
    const bool isClosed = trim(line).ends_with('.') || trim(line).ends_with(';');
    return (isIri(first) || first.starts_with("_:")) && (isIri(second) || second == "a") && isClosed;
}

void readRdf(Source& source, GraphBuilder& builder) {
    RdfReader(source, builder).read();
}

}  // namespace orrery::formats
