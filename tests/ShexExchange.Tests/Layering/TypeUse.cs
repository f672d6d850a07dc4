using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ShexExchange.Tests;

/// <summary>One file's use of a type, or of a member of a type, that another file of its project declares.</summary>
/// <param name="User">A path within the project, with <c>/</c> between folders. So is the declaring file's.</param>
internal sealed record TypeUse(string User, string Type, string DeclaringFile)
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Net.Http;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    /// <summary>Asks the compiler what each name in a project's source stands for.</summary>
    /// <remarks>
    /// Names are enough. A file that handles a type without naming it, as through <c>var</c>, got it from a member
    /// whose file names it, and so depends on it by way of that file.
    /// </remarks>
    public static IReadOnlyList<TypeUse> FindIn(string project)
    {
        var files = Directory.GetFiles(project, "*.cs", SearchOption.AllDirectories)
            .AsParallel()
            .Select(path => Parse(project, path))
            .ToList();

        // A project's folder has the name of its assembly, which decides whose internals it may see.
        var assembly = Path.GetFileName(project);
        var compilation = CSharpCompilation.Create(
            assembly,
            [.. files, CSharpSyntaxTree.ParseText(ImplicitUsings)],
            AssembliesOtherThan(assembly),
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true));

        return
        [
            .. files.AsParallel()
                .SelectMany(file => FindIn(compilation.GetSemanticModel(file)))
                .Distinct()
                .OrderBy(use => use.ToString(), StringComparer.Ordinal),
        ];
    }

    public override string ToString() => $"{User} uses {Type} of {DeclaringFile}";

    private static SyntaxTree Parse(string project, string path) =>
        CSharpSyntaxTree.ParseText(
            File.ReadAllText(path), path: Path.GetRelativePath(project, path).Replace('\\', '/'));

    private static IEnumerable<MetadataReference> AssembliesOtherThan(string assembly) =>
        from path in ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
        let name = Path.GetFileNameWithoutExtension(path)
        where name != assembly && name != typeof(TypeUse).Assembly.GetName().Name
        select MetadataReference.CreateFromFile(path);

    private static IEnumerable<TypeUse> FindIn(SemanticModel file) =>
        from name in file.SyntaxTree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
        where !name.IsVar
        from symbol in Meanings(file.GetSymbolInfo(name))
        where symbol is not INamespaceSymbol
        from location in symbol.Locations
        where location.IsInSource && location.SourceTree != file.SyntaxTree
        let type = symbol as INamedTypeSymbol ?? symbol.ContainingType
        where !type.IsTupleType
        select new TypeUse(file.SyntaxTree.FilePath, type.Name, location.SourceTree.FilePath);

    /// <summary>The tests lack PowerShell's types, so a call that passes one may stay open among overloads.</summary>
    private static ImmutableArray<ISymbol> Meanings(SymbolInfo name) =>
        name.Symbol is null ? name.CandidateSymbols : [name.Symbol];
}
