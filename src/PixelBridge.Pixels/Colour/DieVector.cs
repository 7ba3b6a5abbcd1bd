using System.Numerics;

namespace PixelBridge.Pixels.Colour;

internal static class DieVector
{
    /// <summary>One value for each die, in wire order. A three-byte pixel's fourth element is 0.</summary>
    public static Vector4 Of(string order, Func<char, double> valueOf)
    {
        float At(int index) => (float)valueOf(order[index]);
        return new Vector4(At(0), At(1), At(2), order.Length > 3 ? At(3) : 0);
    }
}
