namespace Edac.Testing;

public static class Prerequisite
{
    /// <summary>Skips the test where something it needs is absent; fails it under <c>EDAC_REQUIRE_ALL=1</c>.</summary>
    public static void Require(bool isPresent, string whatIsMissing)
    {
        if (isPresent)
        {
            return;
        }

        if (Environment.GetEnvironmentVariable("EDAC_REQUIRE_ALL") == "1")
        {
            Assert.Fail(whatIsMissing);
        }

        Assert.Ignore(whatIsMissing);
    }
}
