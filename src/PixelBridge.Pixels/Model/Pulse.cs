namespace PixelBridge.Pixels.Model;

/// <summary>The lengths that a datasheet limits.</summary>
internal enum Pulse { T0H, T0L, T1H, T1L, Period, Reset }
