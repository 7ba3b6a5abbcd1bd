namespace PixelBridge.Tests;

public class VectorTests
{
    public static TheoryData<string> Routines => [.. VectorChecks.All.Keys];

    [Theory]
    [MemberData(nameof(Routines))]
    public void TheVectorVersionEqualsThePlainOne(string routine) => Assert.Empty(VectorChecks.FailingSeeds(routine));
}
