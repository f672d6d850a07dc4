using ShexExchange.Runtime;
using ShexExchange.Settings;

namespace ShexExchange.Chase;

/// <summary>A setting's program as text. It needs no instance and no engine.</summary>
internal static class ProgramListing
{
    public static string Of(ExchangeSetting setting, CompileOptions options, Operation operation)
    {
        var chase = ChaseCompiler.Compile(ServerJoins.WithoutServer(setting), options, Premises.None, operation);
        return new ProgramPrinter(setting.Prefixes).Print(chase.Program);
    }
}
