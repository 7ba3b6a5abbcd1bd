namespace PixelBridge.Patching.Plans;

public sealed record SupplyPlan(string Name, double Amps);
