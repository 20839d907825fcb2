// What lit searches do to the picture.

#include "tests/engine/rendering.hpp"

namespace orrery::test {
namespace {

TEST_F(Render, OneMatchAmongThousandsShowsAtRestAndInTheRoughestFrame) {
    for (const char* layout : {"landscape", "cone", "hyperbolic"}) {
        SceneSettings settings{.layout = {.layout = layout}, .style = bare, .searches = {{"id=0", 0}}};
        const auto plain = sceneOf(generate("tree", 40'000), settings);
        settings.searches = {{"id=39999", 1}, {"id=20000", 2}};
        const auto lit = changed(*plain, settings);
        const Camera camera = openingView(*plain, 4.0 / 3);
        const auto pixelsLike = [](const Picture& picture, Color color) {
            return std::ranges::count_if(picture.pixels, [&](Color pixel) {
                return difference(pixel, color) < 12 ||
                       difference(pixel, mix(color, themeOf(ThemeName::Dark).background, 0.15)) < 30;
            });
        };
        const Picture before = still(plain, camera);
        for (const Picture& picture : {still(lit, camera), inFlight(lit, camera, 300)})
            for (const LitSearch& search : lit->searches)
                EXPECT_GT(pixelsLike(picture, search.color), pixelsLike(before, search.color) + 10)
                    << layout << " " << search.query;
    }
}

}  // namespace
}  // namespace orrery::test
