"""Pixels of PNG files and screenshots."""
from PIL import Image, ImageChops


class Picture:
    def __init__(self, image):
        self.image = image.convert("RGB")
        self.size = image.size

    def at(self, x, y):
        return self.image.getpixel((x, y))

    def part(self, left, top, right, bottom):
        return Picture(self.image.crop((left, top, right, bottom)))

    def _differs(self, other):
        return ImageChops.difference(self.image, other).convert("L").point(lambda value: 255 * (value > 12))

    def drawn_box(self):
        """Left, top, right and bottom of what differs from the last pixel, which is the background."""
        background = Image.new("RGB", self.size, self.at(self.size[0] - 1, self.size[1] - 1))
        return self._differs(background).getbbox() or (0, 0, 0, 0)

    def drawn_size(self):
        left, top, right, bottom = self.drawn_box()
        return right - left, bottom - top

    def changed_share(self, other):
        if self.size != other.size:
            return 1
        return self._differs(other.image).histogram()[255] / (self.size[0] * self.size[1])


def read_png(path):
    with Image.open(path) as image:
        return Picture(image)
