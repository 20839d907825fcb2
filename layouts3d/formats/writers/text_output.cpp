#include "layouts3d/formats/writers/text_output.hpp"

#include <iterator>

#include <fmt/format.h>

namespace orrery::formats {

void TextOutput::write(std::string_view text) {
    constexpr std::size_t chunkBytes = 1 << 16;
    buffer_ += text;
    if (buffer_.size() < chunkBytes) return;
    file_.write(buffer_);
    buffer_.clear();
}

void TextOutput::printPacked(fmt::string_view pattern, fmt::format_args values) {
    fmt::memory_buffer text;
    fmt::vformat_to(std::back_inserter(text), pattern, values);
    write({text.data(), text.size()});
}

void TextOutput::commit() {
    file_.write(buffer_);
    file_.commit();
}

}  // namespace orrery::formats
