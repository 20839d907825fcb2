#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include <fmt/format.h>

#include "layouts3d/core/output_file.hpp"

namespace orrery::formats {

/// Formatted text on its way to an OutputFile.
class TextOutput {
public:
    explicit TextOutput(const std::filesystem::path& path) : file_(path) {}

    void write(std::string_view text);
    template <class... Values>
    void print(fmt::format_string<Values...> pattern, Values&&... values) {
        // fmt 9 has only the conversion, which fmt 12 deprecates.
        if constexpr (requires { pattern.get(); }) {
            printPacked(pattern.get(), fmt::make_format_args(values...));
        } else {
            printPacked(pattern, fmt::make_format_args(values...));
        }
    }
    void commit();

private:
    void printPacked(fmt::string_view pattern, fmt::format_args values);

    OutputFile file_;
    std::string buffer_;
};

}  // namespace orrery::formats
