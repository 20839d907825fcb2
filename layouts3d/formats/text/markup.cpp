#include "layouts3d/formats/text/markup.hpp"

#include "layouts3d/formats/text/scan.hpp"

namespace orrery::formats {

std::string oneLine(std::string_view text) {
    std::string line;
    for (auto word = takeWord(text); !word.empty(); word = takeWord(text))
        line.append(line.empty() ? "" : " ").append(word);
    return line;
}

std::string plainTextOfHtml(std::string_view html) {
    std::string text;
    while (!html.empty()) {
        text += takeUntil(html, '<');
        std::string_view tag = takeUntil(html, '>');
        if (tag.starts_with('/')) tag.remove_prefix(1);
        if (!isOneOf(takeWord(tag),
                     {"b", "i", "u", "o", "s", "sub", "sup", "font", "span", "em", "strong", "a"}))
            text += ' ';
    }
    return oneLine(decodeEntities(text));
}

std::string plainTextOfLabel(std::string_view label) {
    label = trim(label);
    const bool isFormatted = startsWithIgnoringCase(label, "<html") ||
                             (label.starts_with("<label") && label.ends_with("</label>"));
    return isFormatted ? plainTextOfHtml(label) : oneLine(label);
}

}  // namespace orrery::formats
