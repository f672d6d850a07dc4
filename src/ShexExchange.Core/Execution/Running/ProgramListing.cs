using ShexExchange.Algebra;
using ShexExchange.Chase;
using ShexExchange.Compiling;
using ShexExchange.Runtime;
using ShexExchange.Settings;

namespace ShexExchange.Execution;

/// <summary>A setting's program as text. It needs no instance and no engine.</summary>
internal static class ProgramListing
{
    public static string Of(ExchangeSetting setting, CompileOptions options, Operation operation)
    {
        setting = ServerJoins.WithoutServer(setting).Under(options.OnInvalid);
        var chase = ChaseCompiler.Compile(setting, options, Premises.None, operation);
        return new ProgramPrinter(setting.Prefixes).Print(chase.Program);
    }
}
