package dev.tenon.machine.tile;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.layout.AlignTail;
import dev.tenon.machine.common.DescribedData;
import dev.tenon.machine.common.NopPadding;
import dev.tenon.machine.common.TableMachine;
import dev.tenon.machine.common.TableOptions;

/** The directives and the braces of the TILE machines. */
final class TileMachine extends TableMachine {
    private final Bundler bundler;
    private final TileOperands own;
    private final NopPadding.Filler padding;

    TileMachine(Assembly assembly, TableOptions options, Bundler bundler, TileOperands operands) {
        super(assembly, options, bundler);
        this.bundler = bundler;
        own = operands;
        padding = new NopPadding.Filler(bundler.idleBundle(), filler().room());
    }

    @Override
    protected Directive directive(String name) {
        boolean isOn = !name.startsWith("no_");
        if (name.endsWith("bundles")) {
            return () -> bundler.allowsSuspicious = isOn;
        }
        return () -> own.wantsCanonicalNames = isOn;
    }

    @Override
    public boolean readMark() {
        return bundler.readBrace();
    }

    @Override
    public boolean readTerm(Expression result) {
        return own.readSpecialRegister(result);
    }

    /** Even a part of a plain number is left to the linker. */
    @Override
    protected FixupKind operatorFixup(int size, String operator) {
        return new DescribedData(size, operator, operands) {
            @Override
            public void resolve(FixupSite site) {
                relocate(site);
            }

            @Override
            public void link(FixupSite site) {
                site.store(0, rule().partOf(site.value()), size);
            }
        };
    }

    @Override
    public AlignTail codePadding(int power, long mostPadding) {
        return new NopPadding(power, mostPadding, padding, assembly.position());
    }

    @Override
    public void inputEnded() {
        bundler.requireClosed();
    }
}
