#include "layouts3d/core/output_file.hpp"

#include <gtest/gtest.h>

#include "layouts3d/core/error.hpp"
#include "tests/support/scratch_folder.hpp"

namespace orrery::test {
namespace {

TEST(OutputFile, LeavesTheOldFileAndNoOtherUnlessCommitted) {
    const ScratchFolder folder;
    const auto path = folder.write("out.txt", "old");
    OutputFile(path).write("half");
    EXPECT_EQ(contentsOf(path), "old");
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
}

TEST(OutputFile, WritesThroughASymbolicLink) {
    const ScratchFolder folder;
    std::filesystem::create_symlink(folder.write("real.txt", "old"), folder / "link.txt");
    OutputFile file(folder / "link.txt");
    file.write("new");
    file.commit();
    EXPECT_EQ(contentsOf(folder / "real.txt"), "new");
}

TEST(OutputFile, ReportsAMissingFolderAndAFullDisk) {
    EXPECT_THROW(OutputFile(ScratchFolder() / "missing/out.txt"), Error);
    OutputFile full("/dev/full");
    full.write("x");
    EXPECT_THROW(full.commit(), Error);
}

}  // namespace
}  // namespace orrery::test
