#include "layouts3d/formats/xml/xml.hpp"

#include <algorithm>
#include <exception>
#include <memory>
#include <vector>

#include <expat.h>
#include <fmt/format.h>

namespace orrery::formats {
namespace {

std::string_view localName(std::string_view name) {
    return name.substr(name.rfind(':') + 1);
}

class XmlParser {
public:
    // The text is UTF-8 by now, whatever its declaration says.
    XmlParser(Source& source, XmlHandler& handler)
        : source_(source),
          handler_(handler),
          text_(trim(source.text())),
          expat_(XML_ParserCreate("UTF-8"), XML_ParserFree) {
        if (!expat_) throw std::bad_alloc();
        XML_SetUserData(expat_.get(), this);
        XML_SetElementHandler(expat_.get(), call<&XmlParser::open, const char*, const char**>,
                              call<&XmlParser::close, const char*>);
        XML_SetCharacterDataHandler(expat_.get(), call<&XmlParser::addText, const char*, int>);
        XML_SetSkippedEntityHandler(expat_.get(), call<&XmlParser::skipEntity, const char*, int>);
        XML_SetExternalEntityRefHandler(expat_.get(), [](XML_Parser expat, auto... /*names*/) -> int {
            call<&XmlParser::skipEntity, const char*, int>(XML_GetUserData(expat), "", 0);
            return XML_STATUS_OK;
        });
    }

    void parse() {
        constexpr std::size_t bytesAParse = 1 << 22;
        for (std::string_view rest = text_; !rest.empty();) {
            const std::string_view chunk = rest.substr(0, bytesAParse);
            rest.remove_prefix(chunk.size());
            if (XML_Parse(expat_.get(), chunk.data(), static_cast<int>(chunk.size()), rest.empty()) !=
                XML_STATUS_OK)
                fail();
        }
    }

private:
    /// An exception must not unwind through Expat's C code.
    template <auto method, class... Arguments>
    static void call(void* self, Arguments... arguments) {
        auto& parser = *static_cast<XmlParser*>(self);
        if (parser.failure_) return;
        try {
            (parser.*method)(arguments...);
        } catch (...) {
            parser.failure_ = std::current_exception();
            XML_StopParser(parser.expat_.get(), XML_FALSE);
        }
    }

    const char* place() const {
#if XML_MAJOR_VERSION * 100 + XML_MINOR_VERSION >= 209
        const std::int64_t offset = XML_GetCurrentByteIndex64(expat_.get());
#else
        const std::int64_t offset = XML_GetCurrentByteIndex(expat_.get());
#endif
        return text_.data() + std::clamp<std::int64_t>(offset, 0, std::ssize(text_));
    }

    void open(const char* name, const char** attributes) {
        const XmlTag tag{localName(name), attributes, place()};
        source_.reach(tag.place);
        source_.checkNesting(tag.place, textStarts_.size() + skippedDepth_);
        if (skippedDepth_ > 0 || !handler_.open(tag)) {
            ++skippedDepth_;
        } else {
            textStarts_.push_back(openText_.size());
        }
    }

    void close(const char* name) {
        if (skippedDepth_ > 0) {
            --skippedDepth_;
            return;
        }
        handler_.close(localName(name), std::string_view(openText_).substr(textStarts_.back()));
        openText_.resize(textStarts_.back());
        textStarts_.pop_back();
    }

    void addText(const char* text, int length) {
        if (skippedDepth_ == 0) openText_.append(text, length);
    }

    void skipEntity(const char* /*name*/, int /*isParameter*/) {
        source_.noticeRepeated(place(), "skipped an entity that is defined outside the file");
    }

    [[noreturn]] void fail() const {
        if (failure_) std::rethrow_exception(failure_);
        const XML_Error code = XML_GetErrorCode(expat_.get());
        if (code == XML_ERROR_NO_ELEMENTS || code == XML_ERROR_UNCLOSED_TOKEN ||
            code == XML_ERROR_UNCLOSED_CDATA_SECTION)
            source_.failCutOff("its XML is complete");
        std::string_view rest(place(), text_.end());
        source_.fail(place(), fmt::format("invalid XML at {}: {}; in text, write & as &amp; and < as &lt;",
                                          excerpt(takeLine(rest)), XML_ErrorString(code)));
    }

    Source& source_;
    XmlHandler& handler_;
    std::string_view text_;
    std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> expat_;
    std::exception_ptr failure_;
    std::string openText_;  ///< That of every open element, the innermost last.
    std::vector<std::size_t> textStarts_;
    std::size_t skippedDepth_ = 0;
};

}  // namespace

std::string_view XmlTag::operator[](std::string_view attribute) const {
    for (const char** entry = attributes; *entry; entry += 2)
        if (entry[0] == attribute) return entry[1];
    return {};
}

std::optional<double> XmlTag::number(std::string_view attribute) const {
    return parseNumber(trim((*this)[attribute]));
}

void parseXml(Source& source, XmlHandler& handler) {
    XmlParser(source, handler).parse();
}

std::string_view xmlRootName(std::string_view text) {
    text = trim(text);
    if (!text.starts_with('<')) return {};
    do {
        if (text.starts_with("!--")) text.remove_prefix(std::min(text.find("-->"), text.size()));
        takeUntil(text, '<');
    } while (text.starts_with('?') || text.starts_with('!'));
    return localName(text.substr(0, text.find_first_of(" \t\n/>")));
}

NodeId addNodeOf(const XmlTag& tag, const Source& source, GraphBuilder& builder) {
    const std::string_view id = trim(tag["id"]);
    if (id.empty()) source.fail(tag.place, "a node without an id; give it one");
    return builder.declareNode(id, tag.place);
}

EdgeId addEdgeOf(const XmlTag& tag, GraphBuilder& builder) {
    return builder.addEdge(trim(tag["source"]), trim(tag["target"]), tag.place);
}

bool declaresText(std::string_view name, std::string_view type) {
    // Some programs declare everything as a string.
    return isOneOf(name, {"label", "name"}) ||
           (isOneOf(type, {"string", "boolean", "liststring", "anyuri"}) &&
            !isOneOf(name, {weightAttribute, "x", "y", "z"}));
}

}  // namespace orrery::formats
