namespace PixelBridge.Patching.Plans;

public enum LossAction { Hold, Blackout, Fade, Look }

public sealed record LossPlan(LossAction Action, TimeSpan Delay = default, TimeSpan Fade = default);
