# Sourced by the scripts that time long logs.

# Rows, their rate, and whether it is the estimate: late, noisy, in another world and mounted askew.
write_log() {
    awk -v rows="$1" -v rate="$2" -v off="$3" 'BEGIN {
        srand(1); c = cos(0.4 * off); s = sin(0.4 * off)
        for (row = 0; row < rows; row++) {
            t = row / rate - 0.035 * off
            x = 3 * sin(0.11 * t) + sin(0.73 * t); y = 2 * cos(0.17 * t) + sin(0.59 * t); z = sin(0.31 * t)
            a = 0.5 * sin(0.83 * t) + 0.2 * sin(2.1 * t); b = 0.4 * sin(0.61 * t); d = sin(0.23 * t) + 0.3 * sin(1.37 * t)
            a += 0.004 * off * (rand() - 0.5); x += 0.01 * off * (rand() - 0.5)
            n = sqrt(1 + a * a + b * b + d * d); w = 1 / n; a /= n; b /= n; d /= n
            W = c * w - s * d; A = c * a - s * b; B = c * b + s * a; D = c * d + s * w
            printf "%.6f %.6f %.6f %.6f %.6f %.6f %.6f %.6f\n", 1305031098 + row / rate,
                cos(0.8 * off) * x - sin(0.8 * off) * y + off, sin(0.8 * off) * x + cos(0.8 * off) * y, z,
                c * A + s * W, c * B + s * D, c * D - s * B, c * W - s * A
        }
    }'
}
