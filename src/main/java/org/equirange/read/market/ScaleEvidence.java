package org.equirange.read.market;

/** What a file's numbers reveal about being levels, fractions or percent. */
final class ScaleEvidence {
    /** Returns in percent average more than this in size, daily ones too; returns as fractions far less. */
    private static final double PERCENT_ABOVE = 0.25;

    private long count;
    private long negatives;
    private double sizes;
    private double largest;
    private boolean percentSigns;

    void see(double number, String text) {
        count++;
        negatives += number < 0 ? 1 : 0;
        sizes += Math.min(Math.abs(number), 2);
        largest = Math.max(largest, Math.abs(number));
        percentSigns |= text.endsWith("%");
    }

    /** Prices are never negative, while a good part of returns are. */
    Quoted ofReturns(String header, boolean namedReturn) {
        if (percentSigns || header.contains("%")) {
            return Quoted.PERCENT;
        }
        if (!namedReturn && negatives * 20 <= count) {
            return Quoted.LEVELS;
        }
        return sizes > PERCENT_ABOVE * (double) count ? Quoted.PERCENT : Quoted.FRACTIONS;
    }

    Quoted ofYields(String header) {
        return percentSigns || header.contains("%") || largest > PERCENT_ABOVE ? Quoted.PERCENT : Quoted.FRACTIONS;
    }
}
