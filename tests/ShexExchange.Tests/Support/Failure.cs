using ShexExchange.Errors;

namespace ShexExchange.Tests;

internal static class Failure
{
    /// <summary>
    /// Asserts that the action fails with this id, and with a message that holds each of the phrases.
    /// </summary>
    public static ExchangeException Of(ErrorId id, Action action, params string[] phrases)
    {
        var error = Assert.Throws<ExchangeException>(action);
        Assert.True(error.Id == id, $"Expected {id}, but got {error.Id}: {error.Message}");
        Assert.All(
            phrases,
            phrase => Assert.True(
                error.Message.Contains(phrase, StringComparison.Ordinal), $"'{phrase}' is not in: {error.Message}"));
        return error;
    }
}
