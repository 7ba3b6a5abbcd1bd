namespace PixelBridge.Pixels.Colour;

/// <summary>A colour without its brightness, as CIE 1931 x and y.</summary>
internal readonly record struct Chromaticity(double X, double Y)
{
    // Krystek's fit of the black-body curve holds from 15,000 K to 1,000 K.
    private const double FewestMireds = 1e6 / 15000;
    private const double MostMireds = 1e6 / 1000;

    /// <summary>
    /// A million over the correlated colour temperature: that of the nearest black body in CIE 1960 u and v.
    /// </summary>
    public double Mireds
    {
        get
        {
            double scale = 12 * Y - 2 * X + 3;
            double u = 4 * X / scale;
            double v = 6 * Y / scale;
            double Distance(double mireds)
            {
                var (bodyU, bodyV) = BlackBodyUv(1e6 / mireds);
                return (bodyU - u) * (bodyU - u) + (bodyV - v) * (bodyV - v);
            }
            return Solve(FewestMireds, MostMireds, mireds => Distance(mireds + 0.01) > Distance(mireds - 0.01));
        }
    }

    public static Chromaticity OfBlackBody(double kelvin)
    {
        var (u, v) = BlackBodyUv(kelvin);
        double scale = 2 * u - 8 * v + 4;
        return new(3 * u / scale, 2 * v / scale);
    }

    /// <summary>From sRGB levels, as a colour picker shows them.</summary>
    public static Chromaticity OfScreenColour(double red, double green, double blue)
    {
        red = Math.Pow(red + 1e-3, 2.2);
        green = Math.Pow(green + 1e-3, 2.2);
        blue = Math.Pow(blue + 1e-3, 2.2);
        double x = 0.4124 * red + 0.3576 * green + 0.1805 * blue;
        double y = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
        double sum = x + y + 0.0193 * red + 0.1192 * green + 0.9505 * blue;
        return new(x / sum, y / sum);
    }

    /// <summary>The light of two sources together, each with its luminous intensity.</summary>
    public static Chromaticity Mix(Chromaticity a, double brightnessA, Chromaticity b, double brightnessB)
    {
        double weightA = brightnessA / a.Y;
        double weightB = brightnessB / b.Y;
        double weight = weightA + weightB;
        return new((a.X * weightA + b.X * weightB) / weight, (brightnessA + brightnessB) / weight);
    }

    /// <summary>The point between two values at which a test turns true, by halving.</summary>
    public static double Solve(double low, double high, Func<double, bool> isPast)
    {
        for (int step = 0; step < 20; step++)
        {
            double middle = (low + high) / 2;
            if (isPast(middle)) high = middle;
            else low = middle;
        }
        return (low + high) / 2;
    }

    /// <summary>Linear sRGB, scaled so that the strongest is 1.</summary>
    public (double Red, double Green, double Blue) ToRgb()
    {
        double z = 1 - X - Y;
        double red = 3.2406 * X - 1.5372 * Y - 0.4986 * z;
        double green = -0.9689 * X + 1.8758 * Y + 0.0415 * z;
        double blue = 0.0557 * X - 0.2040 * Y + 1.0570 * z;
        double most = Math.Max(red, Math.Max(green, blue));
        return (red / most, green / most, blue / most);
    }

    private static (double U, double V) BlackBodyUv(double t) =>
        ((0.860117757 + 1.54118254e-4 * t + 1.28641212e-7 * t * t) / (1 + 8.42420235e-4 * t + 7.08145163e-7 * t * t),
         (0.317398726 + 4.22806245e-5 * t + 4.20481691e-8 * t * t) / (1 - 2.89741816e-5 * t + 1.61456053e-7 * t * t));
}
