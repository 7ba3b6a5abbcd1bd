using System.Reflection;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.NativeAot;
using Perfolizer.Horology;

// Measures Native AOT code with the instructions that releases have.
// By itself BenchmarkDotNet would use all that this processor has.
Assembly assembly = typeof(Program).Assembly;
var metadata = assembly.GetCustomAttributes<AssemblyMetadataAttribute>();
string instructions = metadata.Single(entry => entry.Key == "IlcInstructionSet").Value!;
var toolchain = NativeAotToolchain.CreateBuilder()
    .UseNuGet(microsoftDotNetILCompilerVersion: "") // the SDK's own compiler
    .IlcInstructionSet(instructions)
    .RootAllApplicationAssemblies(false)
    .TargetFrameworkMoniker($"net{Environment.Version.Major}.0")
    .DisplayName($"Native AOT, {instructions}")
    .ToToolchain();
Job job = Job.Default.WithToolchain(toolchain)
    .WithIterationTime(TimeInterval.FromMilliseconds(150)).WithWarmupCount(3).WithIterationCount(10);
IConfig config = DefaultConfig.Instance.AddJob(job).WithBuildTimeout(TimeSpan.FromMinutes(15));

var summaries = BenchmarkSwitcher.FromAssembly(assembly).Run(args.Length > 0 ? args : ["--filter", "*"], config);
bool invalid = summaries.Any(summary => summary.HasCriticalValidationErrors);
bool failed = summaries.SelectMany(summary => summary.Reports).Any(report => !report.Success);
return invalid || failed ? 1 : 0;
