package org.equirange.document.word;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HexFormat;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class PngTest {
    @Test
    void anotherReaderFindsEveryPixel() throws IOException {
        BufferedImage image = new BufferedImage(7, 5, BufferedImage.TYPE_INT_RGB);
        int[] pixels = new Random(1).ints(35).map(colour -> colour | 0xFF000000).toArray();
        image.setRGB(0, 0, 7, 5, pixels, 0, 7);

        byte[] png = Png.of(image);

        assertThat(ImageIO.read(new ByteArrayInputStream(png)).getRGB(0, 0, 7, 5, null, 0, 7))
                .isEqualTo(pixels);
        assertThat(HexFormat.of().formatHex(png))
                .as("the last chunk and its checksum, as in every PNG")
                .endsWith("0000000049454e44ae426082");
    }
}
