namespace ShexExchange.IO;

/// <summary>Ways to take a step on a file that may fail.</summary>
internal static class FileStep
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(10);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(1.5);

    /// <summary>For tidying: a file that is in use, another user's, or gone already, is no reason to fail.</summary>
    public static bool Try(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>
    /// Keeps trying for some two and a half seconds. A virus scanner, an indexer or a backup holds a file for a
    /// moment, and Windows reports that as either a sharing violation or denied access.
    /// </summary>
    public static void Retry(Action step)
    {
        for (var pause = FirstPause; ; pause *= 2)
        {
            try
            {
                step();
                return;
            }
            catch (Exception error) when (pause < LongestPause && MayPass(error))
            {
                Thread.Sleep(pause);
            }
        }
    }

    private static bool MayPass(Exception error) =>
        error is (IOException or UnauthorizedAccessException)
            and not (FileNotFoundException or DirectoryNotFoundException);
}
