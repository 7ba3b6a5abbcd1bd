using System.Reflection;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.NativeAot;
using Perfolizer.Horology;

// Measures Native AOT code with the instructions that releases have. By itself BenchmarkDotNet would use all that this processor has.
Assembly assembly = typeof(Program).Assembly;
string instructions = assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == "IlcInstructionSet").Value!;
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
return summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)) ? 1 : 0;
