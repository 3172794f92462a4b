// A student's work, at a desktop's width and at a phone's. Encodings are from the processors' manuals.
import assert from "node:assert/strict";
import { after, describe, test } from "node:test";
import { DESKTOP, PHONE, start } from "./playground.js";

const site = await start();
after(() => site.stop());

function scene(title, device, work) {
  test(title, async () => {
    const visitor = await site.visit(device);
    await work(visitor, visitor.page);
    assert.ok(await visitor.page.evaluate(() => document.documentElement.scrollWidth <= screen.width), "too wide");
    await visitor.leave();
  });
}

for (const [name, device] of Object.entries({ desktop: DESKTOP, phone: PHONE })) {
  describe(name, () => {
    scene("greets by name, with a correction while typing", device, async (visitor, page) => {
      await visitor.see("#instruction", "opcode");
      await visitor.scene("first");
      await page.click("#run");
      await visitor.see("#run-status", "Waiting for input");
      await page.keyboard.type("Adx");
      await page.keyboard.press("Backspace");
      await page.keyboard.type("a <b>");
      await page.keyboard.press("Enter");
      await visitor.see("#run-status", "Ended with status 0");
      assert.equal(await visitor.text("#output"), "What is your name? Ada <b>\nHello, Ada <b>");
      await visitor.scene("input");
    });

    scene("fixes an error from its hint, and reads the bytes", device, async (visitor, page) => {
      await visitor.choose("machine", "ARM");
      await visitor.write("\tmov r0, #1\n\taad r0, r1, #4\n");
      assert.deepEqual(await visitor.texts("#problems .place"), ["line 2"]);
      await visitor.scene("error");
      await page.click("#problems .fix");
      await visitor.see("#status", "8 bytes");
      assert.deepEqual(await visitor.texts(".bytes-gutter .address"), ["0000", "0004"]);
      assert.deepEqual(await visitor.texts(".bytes-gutter .bytes"), ["01 00 A0 E3", "04 00 81 E2"]);
      await visitor.see("#instruction", "Rn=r1");
      assert.deepEqual(await visitor.texts("#instruction .bits"), ["1110", "00101000", "0001", "0000", "000000000100"]);
      await visitor.see("#elsewhere", "tenon run");
      await visitor.scene("bytes");
    });

    scene("disassembles what is pasted", device, async (visitor, page) => {
      await page.click("#disassembly-tab");
      await page.fill("#hex", "8b4004 CD 21");
      await visitor.see("#decoded", "int");
      const [move, call] = await visitor.texts("#decoded summary code");
      assert.match(move, /^mov ax, (word ptr )?\[bx ?\+ ?si ?\+ ?(0x)?4\]$/i);
      assert.match(call, /^int 21h$/);
      await page.click("#decoded summary");
      await visitor.scene("disassembly");
      await page.fill("#hex", "8b4");
      await visitor.see("#decoded", "odd number of digits");
    });

    scene("runs a program that reads input and draws", device, async (visitor, page) => {
      await visitor.choose("examples", "Draw in 256 colours");
      await page.click("#run");
      await visitor.see("#output", "Type a digit");
      await visitor.see("#run-status", "Waiting for input");
      await page.keyboard.type("1");
      await page.waitForSelector("[data-phase=input] #picture");
      const centre = await page.$eval("#picture", (canvas) => [
        canvas.width,
        ...canvas.getContext("2d").getImageData(160, 100, 1, 1).data,
      ]);
      // The VGA's colour 32 is pure blue.
      assert.deepEqual(centre, [320, 0, 0, 255, 255]);
      await visitor.scene("draw");
      await page.keyboard.press("Enter");
      await visitor.see("#run-status", "Ended");
    });

    scene("moves over the text screen with an arrow key", device, async (visitor, page) => {
      await visitor.choose("examples", "Move about with the arrow keys");
      await page.click("#run");
      await visitor.see("#run-status", "Waiting for input");
      await (device.hasTouch ? page.click("[data-key=ArrowRight]") : page.keyboard.press("ArrowRight"));
      await visitor.see("#text-screen", "·☻");
      assert.equal((await visitor.texts("#text-screen > div"))[12].indexOf("☻"), 41);
      await visitor.scene("screen");
    });

    scene("stops an endless program, and steps back from there", device, async (visitor, page) => {
      await visitor.write("org 100h\nxor ax, ax\nagain: inc ax\njmp again\n");
      await page.click("#run");
      await visitor.see("#run-status", /Running, \d+,\d+/);
      await page.click("#stop");
      await visitor.see("#run-status", "Paused");
      const steps = Number(/([\d,]+) steps/.exec(await visitor.text("#run-status"))[1].replaceAll(",", ""));
      assert.equal(parseInt(await visitor.register("ax"), 16), Math.floor(steps / 2) % 0x10000);
      await visitor.scene("endless");
      await page.click("#back");
      await page.click("#back");
      await visitor.see("#run-status", `after ${(steps - 2).toLocaleString("en")} steps`);
      assert.equal(parseInt(await visitor.register("ax"), 16), (Math.floor(steps / 2) - 1) % 0x10000);
    });

    scene("steps forward and back from a breakpoint", device, async (visitor, page) => {
      await visitor.choose("examples", "Add up a table");
      await page.click(".cm-lineNumbers .cm-gutterElement:text-is('19')");
      await page.click("#run");
      await visitor.see("#run-status", "Breakpoint at line 19, after 6 steps");
      assert.match(await visitor.text(".next-line"), /add +total, ax/);
      assert.equal(await page.locator("#stack dd").count(), 1);
      await page.click("#step");
      await visitor.see("#variables .changed", "total0078h (120)");
      assert.deepEqual(await visitor.texts("#memory .changed"), ["78"]);
      assert.deepEqual(await visitor.texts("#registers .changed dt"), ["ip"]);
      assert.deepEqual(await visitor.texts("#flags .changed dt"), ["PF"]);
      await visitor.scene("step");
      await page.click("#back");
      await visitor.see("#variables .changed", "total0000h (0)");
      await page.click("#back");
      await visitor.see("#run-status", "line 18, after 5 steps");
      assert.equal(await visitor.register("si"), (await visitor.texts(".bytes-gutter .address"))[0]);
    });

    scene("runs an ASSIST program", device, async (visitor, page) => {
      await visitor.choose("machine", "System/360");
      await page.click("#run");
      await visitor.see("#run-status", "Waiting for input");
      await page.keyboard.type("12\n-300\n");
      await visitor.see("#output", "90000");
      await visitor.scene("assist");
      await page.click("#end-input");
      await visitor.see("#run-status", "Ended with status 0");
      assert.deepEqual((await visitor.text("#output")).trim().split(/\s+/), ["12", "144", "-300", "90000"]);
    });

    scene("keeps work over a reload, and shares it by a link", device, async (visitor, page) => {
      const source = "# <script>é😀</script>\nli a0, 5";
      await visitor.choose("machine", "RISC-V, 32 bits");
      await visitor.choose("processor", "rv32imac");
      await visitor.write(source);
      await page.reload();
      await visitor.settle();
      assert.deepEqual(await visitor.texts(".cm-line"), source.split("\n"));
      await visitor.scene("reload");
      await page.click("#share");
      await page.waitForSelector("#share-dialog[open]");
      await visitor.scene("share");

      const friend = await site.visit(device, await page.inputValue("#link"));
      await friend.see("#status", "2 bytes");
      assert.deepEqual(await friend.texts(".cm-line"), source.split("\n"));
      assert.deepEqual(await friend.texts(".bytes-gutter .bytes"), ["15 45"]);
      await friend.leave();
    });
  });
}

describe("more", () => {
  scene("works by keyboard alone", DESKTOP, async (visitor, page) => {
    const isInEditor = () => page.evaluate(() => document.activeElement.matches(".cm-content"));
    for (let presses = 0; !(await isInEditor()); presses++) {
      assert.ok(presses < 30);
      await page.keyboard.press("Tab");
    }
    await page.keyboard.press("Control+a");
    await page.keyboard.type("org 100h\nmov ax, 2\nmovv bx, 3\nret");
    // Half-typed text has one error too.
    await visitor.settle();
    await visitor.see("#status", "1 error");
    for (const key of ["Control+.", "F9", "Control+Enter"]) {
      await page.keyboard.press(key);
    }
    await visitor.see("#run-status", "Breakpoint at line 3");
    await page.keyboard.press("F8");
    await visitor.see("#registers .changed", "bx0003");
    await page.keyboard.press("Shift+F8");
    await visitor.see("#registers .changed", "bx0000");
    await page.keyboard.press("Escape");
    await page.keyboard.press("Tab");
    assert.equal(await isInEditor(), false);
  });

  scene("an endless macro gives way to the next edit", DESKTOP, async (visitor, page) => {
    await visitor.choose("machine", "ARM");
    await page.focus(".cm-content");
    await page.keyboard.press("Control+a");
    await page.keyboard.insertText(".rept 60000\n.rept 60000\nx = 1\n.endr\n.endr\n");
    await visitor.see("#status", "Still assembling");
    await visitor.write("nop\n");
    assert.equal(await visitor.text("#status"), "4 bytes");
  });

  scene("steps back over input, and takes the same key again", DESKTOP, async (visitor, page) => {
    // Function 0Ch throws away what was typed ahead, which a repeated run must not mistake the key for.
    await visitor.write("org 100h\nmov ax, 0C01h\nint 21h\nnop\nret\n");
    await page.click("#run");
    await visitor.see("#run-status", "Waiting for input");
    await page.keyboard.type("A");
    await visitor.see("#run-status", "Ended");
    while (!(await visitor.text("#run-status")).includes("after 1 step")) {
      const before = await visitor.text("#run-status");
      await page.click("#back");
      await page.waitForFunction((before) => document.getElementById("run-status").textContent !== before, before);
    }
    assert.equal(await visitor.text("#output"), "");
    await page.click("#step");
    await visitor.see("#registers", "ax0C41");
    assert.equal(await visitor.text("#output"), "A");
  });

  scene("a question to the operator is asked once", DESKTOP, async (visitor, page) => {
    await visitor.choose("machine", "System/360");
    await visitor.write(
      ["P CSECT", " LR 12,15", " USING P,12", " WTOR 'WHO?',R,3,E", " XPRNT R-1,4", " SR 15,15", " BR 14"]
        .concat(["E DC F'0'", " DC C' '", "R DC CL3' '", " END"])
        .join("\n"),
    );
    await page.click("#run");
    await visitor.see("#run-status", "Waiting for input");
    await page.keyboard.type("Bob\n", { delay: 50 });
    await visitor.see("#run-status", "Ended");
    assert.deepEqual((await visitor.text("#output")).trim().split(/\s+/), ["WHO?", "Bob", "Bob"]);
  });

  scene("steps through Alis, and over a call", DESKTOP, async (visitor, page) => {
    await visitor.choose("machine", "Alis byte code");
    await visitor.choose("examples", "Call a routine");
    await page.click("#step");
    await visitor.see("#run-status", "line 6, after 0 steps");
    await page.click("#over");
    await visitor.see("#run-status", "line 7, after 3 steps");
    assert.equal(await visitor.text("#output"), "Hip, ");
    await page.click("#step");
    await visitor.see("#run-status", "line 3");
    await visitor.scene("alis");
    await page.click("#run");
    await visitor.see("#output", "Hip, Hip, hooray!");
  });

  scene("shows a fault of the program at its line", DESKTOP, async (visitor, page) => {
    await visitor.write("org 100h\nxor bx, bx\ndiv bx\nret\n");
    await page.click("#run");
    await visitor.see("#run-status", "Failed");
    assert.deepEqual(await visitor.texts("#problems .error .place"), ["line 3"]);
  });

  scene("shows an object that cannot be linked", DESKTOP, async (visitor) => {
    await visitor.choose("machine", "x86-64");
    await visitor.write("nop\ncall printf\n");
    assert.deepEqual(await visitor.texts(".bytes-gutter .bytes"), ["90", "E8 00 00 00 00"]);
    await visitor.see("#problems .warning", "printf");
    await visitor.see("#note", "Not linked");
  });

  scene("holds the source to the processor that is chosen", DESKTOP, async (visitor) => {
    await visitor.choose("machine", "ARM");
    await visitor.write("clz r0, r1\n");
    await visitor.choose("processor", "arm7tdmi");
    assert.equal(await visitor.text("#status"), "1 error");
    await visitor.choose("processor", "arm926ej-s");
    assert.deepEqual(await visitor.texts(".bytes-gutter .bytes"), ["11 0F 6F E1"]);
  });

  scene("keeps the work that an example replaces", DESKTOP, async (visitor) => {
    await visitor.write("org 100h\nret ; mine");
    await visitor.choose("examples", "Bubble sort");
    await visitor.choose("examples", "greet.asm, 8086 with DOS");
    assert.deepEqual(await visitor.texts(".cm-line"), ["org 100h", "ret ; mine"]);
  });

  scene(
    "opens a source with its include, and names what is wrong with a file or a link",
    DESKTOP,
    async (visitor, page) => {
      const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text, "latin1") });
      await visitor.open(
        file("n.inc", "N equ 7\r\n"),
        file("p.asm", "\xef\xbb\xbfinclude n.inc\r\norg 100h\r\nmov al, N\r\nret\r\n"),
      );
      assert.deepEqual([...(await visitor.download("com"))], [0xb0, 7, 0xc3]);
      await visitor.open(file("old.asm", "db '\xc9\xcd'"));
      await visitor.see("#notice", "old.asm is not text in UTF-8");
      await page.goto(`${site.url}#source=eJyr`);
      await visitor.see("#notice", "This link is damaged");
      await page.fill("#options", "--nonsense");
      await visitor.see("#problems", "'--nonsense' does not apply");
    },
  );

  scene("every example assembles without a word, and every sample disassembles", DESKTOP, async (visitor, page) => {
    await page.click("#disassembly-tab");
    for (const machine of await visitor.texts("#machine option")) {
      await visitor.choose("machine", machine);
      for (const example of (await visitor.texts("#examples [label=Examples] option")).slice(0, -1)) {
        await visitor.choose("examples", example);
        assert.match(
          await visitor.text("#status"),
          /^[1-9][\d,]* bytes$/,
          `${machine}: ${example}: ${await visitor.text("#problems")}`,
        );
      }
      if (await page.isVisible("#processor")) {
        await page.waitForSelector("#processor option:nth-child(3)", { state: "attached" });
      }
      await page.selectOption("#examples", "0");
      await visitor.settle();
      await page.fill("#hex", (await page.getAttribute("#hex", "placeholder")).split("such as ")[1]);
      await page.waitForSelector("#decoded details");
      assert.deepEqual(await visitor.texts("#decoded details > .hint"), [], machine);
      await page.fill("#hex", "");
      await page.waitForSelector("#decoded > .hint");
    }
  });
});
