using System;
using System.Collections.Generic;
using System.Linq;
using Co2Node.BoardTests.Il;
using Mono.Cecil;

namespace Co2Node.BoardTests.Library;

/// <summary>Holds the library against PublicApi.txt. A line may be added there, but none may go or change.</summary>
[TestClass]
public sealed class PublicApiTests : IDisposable
{
    private readonly NanoBuild _build = new();

    public void Dispose() => _build.Dispose();

    [TestMethod]
    public void ThePublicApiIsTheListedOne() => Assert.AreEqual(string.Empty, Differences());

    [TestMethod]
    public void AMemberThatGoesIsFound()
    {
        _build.Method("Sensor.GetState").IsPublic = false;

        Assert.AreEqual("gone: Sensor.GetState() : UInt16[]", Differences());
    }

    [TestMethod]
    public void AChangedNumberIsFound()
    {
        _build.Library.GetType("Co2Node.Senseair.Result").Fields.Single(field => field.Name == "NoReply").Constant = 99;

        Assert.AreEqual("gone: Result.NoReply = 1\nnot listed: Result.NoReply = 99", Differences());
    }

    private static IEnumerable<string> Describe(TypeDefinition type)
    {
        string kind = type switch
        {
            { IsEnum: true } => "enum",
            { IsInterface: true } => "interface",
            { IsAbstract: true, IsSealed: true } => "static class",
            { IsAbstract: true } => "abstract class",
            { IsSealed: true } => "sealed class",
            _ => "class",
        };
        return
        [
            $"{kind} {type.FullName}",
            .. type.Fields.Where(field => (field.IsPublic || field.IsFamily) && !field.IsSpecialName)
                .Select(field => $"{type.Name}.{field.Name} = {field.Constant ?? field.FieldType.Name}"),
            .. type.Methods.Where(method => method.IsPublic || method.IsFamily).Select(Describe),
        ];
    }

    private static string Describe(MethodDefinition method)
    {
        string modifier = method switch
        {
            { IsStatic: true } => " static",
            { IsAbstract: true } => " abstract",
            { IsVirtual: true } => " virtual",
            _ => string.Empty,
        };
        IEnumerable<string> parameters = method.Parameters.Select(item => $"{item.ParameterType.Name} {item.Name}");
        return $"{NanoBuild.NameOf(method)}({string.Join(", ", parameters)}) : {method.ReturnType.Name}{modifier}";
    }

    private string Differences()
    {
        string[] listed = Resources.Under("api").Values.Single().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        string[] built = [.. _build.Library.Types.Where(type => type.IsPublic).SelectMany(Describe)];
        return string.Join('\n', listed.Except(built).Select(line => "gone: " + line)
            .Concat(built.Except(listed).Select(line => "not listed: " + line)));
    }
}
