namespace ShexExchange.Tests;

/// <summary>A server, tool or suite that a developer's machine may lack, but that CI must have.</summary>
internal static class Prerequisite
{
    private static readonly bool IsRequired =
        !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("SHEXEXCHANGE_REQUIRE_ALL"));

    /// <summary>Skips the test if it is absent, or fails it where <c>SHEXEXCHANGE_REQUIRE_ALL</c> is set.</summary>
    /// <param name="absence">Why it is absent. Null if it is there.</param>
    public static void Need(string absence)
    {
        if (absence is not null)
        {
            Assert.False(IsRequired, absence);
            Assert.Skip(absence);
        }
    }
}
