using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PixelBridge.Tests;

// Runs the vector checks as Native AOT: on a Pi, or under an emulator. Exits with 1 if any fails.
string vectors = Vector128.IsHardwareAccelerated ? "hardware" : "software";
Console.WriteLine($"{RuntimeInformation.ProcessArchitecture}, vectors in {vectors}");
bool failed = false;
foreach (string name in VectorChecks.All.Keys)
{
    int[] seeds = VectorChecks.FailingSeeds(name);
    string verdict = seeds.Length == 0 ? "equal" : $"{seeds.Length} cases differ, the first with seed {seeds[0]}";
    Console.WriteLine($"{name}: {verdict}");
    failed |= seeds.Length > 0;
}
return failed ? 1 : 0;
