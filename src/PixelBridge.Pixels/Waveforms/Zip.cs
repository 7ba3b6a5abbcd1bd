using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace PixelBridge.Pixels.Waveforms;

/// <summary>
/// Interleaves two vectors' bytes: a0 b0 a1 b1 and so on. NEON and SSE2 have this, but Vector128 lacks it.
/// </summary>
internal static class Zip
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Lower(Vector128<byte> a, Vector128<byte> b)
    {
        if (AdvSimd.Arm64.IsSupported) return AdvSimd.Arm64.ZipLow(a, b);
        if (Sse2.IsSupported) return Sse2.UnpackLow(a, b);
        return (Vector128.WidenLower(a) | Vector128.WidenLower(b) << 8).AsByte();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Upper(Vector128<byte> a, Vector128<byte> b)
    {
        if (AdvSimd.Arm64.IsSupported) return AdvSimd.Arm64.ZipHigh(a, b);
        if (Sse2.IsSupported) return Sse2.UnpackHigh(a, b);
        return (Vector128.WidenUpper(a) | Vector128.WidenUpper(b) << 8).AsByte();
    }
}
