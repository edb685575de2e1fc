import { readMontage } from "@epochal/io-text";
import { standardMontage } from "@epochal/signal";
import { python, relativeError, scratchFolder } from "test-support";
import { expect, test } from "vitest";

const scratch = scratchFolder();

test("caps from files, and the 10-05 system, lie where MNE puts them", async () => {
  const { files, system } = await python(
    `
    from pathlib import Path
    folder = Path(mne.channels.__file__).parent / "data" / "montages"
    rows = np.random.default_rng(1).uniform([-120, -90, 80], [120, 90, 100], (9, 3))
    Path(args).write_text("<Electrodes>" + "".join(
        f"<Electrode><Name>E{i}</Name><Theta>{theta}</Theta><Phi>{phi}</Phi><Radius>{radius}</Radius></Electrode>"
        for i, (theta, phi, radius) in enumerate(rows)) + "</Electrodes>")
    def placed(path):
        montage = mne.channels.read_custom_montage(path)
        return (montage if path == args else mne.channels.transform_to_head(montage)).get_positions()["ch_pos"]
    paths = [args, *(str(folder / name) for name in ["colin27_1005.elc", "mgh70.elc", "GSN-HydroCel-129.sfp"])]
    emit(dict(
        files={path: placed(path) for path in paths},
        system=mne.channels.make_standard_montage("spherical_1005", head_size=0.095).get_positions()["ch_pos"]))`,
    scratch("a.bvef"),
  );
  const errorOf = ({ positions }, expected) =>
    relativeError(
      Object.keys(expected).flatMap((name) => positions[name]),
      Object.values(expected).flat(),
    );
  for (const [path, expected] of Object.entries(files)) {
    const montage = await readMontage(path);
    expect(Object.keys(montage.positions)).toEqual(Object.keys(expected));
    expect(errorOf(montage, expected)).toBeLessThan(1e-6);
  }
  // MNE's table has four digits.
  expect(errorOf(standardMontage("10-05"), system)).toBeLessThan(2e-4);
});
