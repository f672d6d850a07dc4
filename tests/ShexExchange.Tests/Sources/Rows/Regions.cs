using System.Globalization;

namespace ShexExchange.Tests.Rows;

/// <summary>
/// Runs a test in several cultures and time zones. The zone is the whole process's, so such tests run alone.
/// </summary>
[CollectionDefinition(nameof(Regions), DisableParallelization = true)]
public static class Regions
{
    private static readonly (string Culture, string Zone)[] All =
        [("en-US", "UTC"), ("de-DE", "Asia/Kolkata"), ("tr-TR", "America/Los_Angeles")];

    public static void Each(Action test)
    {
        var (culture, zone) = (CultureInfo.CurrentCulture, Environment.GetEnvironmentVariable("TZ"));
        try
        {
            foreach (var region in All)
            {
                Enter(CultureInfo.GetCultureInfo(region.Culture), region.Zone);
                test();
            }
        }
        finally
        {
            Enter(culture, zone);
        }
    }

    private static void Enter(CultureInfo culture, string zone)
    {
        CultureInfo.CurrentCulture = culture;
        Environment.SetEnvironmentVariable("TZ", zone);
        TimeZoneInfo.ClearCachedData();
    }
}
