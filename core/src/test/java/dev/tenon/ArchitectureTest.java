package dev.tenon;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.tenon.machine.Registry;
import dev.tenon.target.Description;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("/tablegen/") && !location.contains("/desugar/"))
            .importPackages("dev.tenon");

    @ParameterizedTest
    @CsvSource(delimiter = ':', textBlock = """
                    source:
                    guess: source
                    target: source
                    assembly: source target
                    isa.table: source
                    isa: source target assembly
                    machine.alis: source
                    machine: source target assembly isa
                    debug: source target assembly
                    disassembly: source target assembly
                    link: source target assembly
                    dialect.gnu: source target assembly guess debug
                    dialect.masm: source target assembly machine.x86 link.dos
                    dialect.hlasm: source target assembly isa machine.s390 link.mainframe
                    dialect.hlasm.jcl: source
                    dialect.alis: source machine.alis
                    format: source target assembly debug machine.alis link.dos link.mainframe
                    """)
    void eachPackageKnowsOnlyThoseBelowIt(String name, String known) {
        String[] allowed = Stream.of((name + " " + (known == null ? "" : known)).split(" "))
                .map(part -> "dev.tenon." + part + "..")
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage(allowed[0])
                .should()
                .dependOnClassesThat(resideInAPackage("dev.tenon..").and(not(resideInAnyPackage(allowed))))
                .check(CLASSES);
    }

    @Test
    void noMachineKnowsAnother() {
        slices().matching("dev.tenon.machine.(*)")
                .should()
                .notDependOnEachOther()
                .ignoreDependency(alwaysTrue(), resideInAPackage("dev.tenon.machine.common"))
                .check(CLASSES);
    }

    @Test
    void noFieldIsOpenToChange() {
        fields().that().arePublic().should().beFinal().check(CLASSES);
    }

    @Test
    void eachPackageSaysWhatItsJobIs() {
        assertEquals(
                List.of(),
                CLASSES.stream()
                        // A machine that needs no code has only its generated description.
                        .filter(type -> !type.isEquivalentTo(Registry.class) && !type.isAssignableTo(Description.class))
                        .map(JavaClass::getPackageName)
                        .distinct()
                        .filter(name ->
                                !Files.exists(Path.of("src/main/java", name.replace('.', '/'), "package-info.java")))
                        .toList());
    }

    @Test
    void noStaticFieldCanChange() {
        fields().that().areStatic().should().beFinal().check(CLASSES);
    }

    @Test
    void theCoreReachesNoFilesThreadsOrReflection() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "java\\.nio\\.file\\..*|java\\.io\\.File.*|java\\.lang\\.Thread|java\\.lang\\.reflect\\..*"
                                + "|java\\.util\\.(concurrent|regex)\\..*")
                .check(CLASSES);
    }

    /** TeaVM 0.16 writes past the end of its copy of an array of bytes. */
    @Test
    void whatIsCompiledToCClonesNoArrays() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.tenon")
                .and()
                .areNotEnums()
                .should()
                .callMethodWhere(target(name("clone")))
                .check(CLASSES);
    }
}
