using System.Numerics;

namespace PixelBridge.Pixels.Colour;

internal static class Lanes
{
    /// <summary>One value for each die, in wire order. A three-byte pixel's fourth lane is 0.</summary>
    public static Vector4 Of(string order, Func<char, double> valueOf) =>
        new((float)valueOf(order[0]), (float)valueOf(order[1]), (float)valueOf(order[2]), order.Length > 3 ? (float)valueOf(order[3]) : 0);
}
