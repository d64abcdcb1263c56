"""Drives the hex view in headless Chromium. `.ci/page` makes the pages and names their folder in PAGES."""

import os
import shutil
import unittest
from pathlib import Path

from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By

FLAGS = [
    "--headless", "--disable-gpu", "--disable-quic", "--disable-dev-shm-usage", "--no-first-run", "--disable-sync",
    "--disable-background-networking", "--disable-component-update", "--window-size=1240,660",
]


class Page(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        # Chromium refuses to start its sandbox as root.
        for flag in FLAGS + ["--no-sandbox"] * (os.geteuid() == 0):
            options.add_argument(flag)
        cls.browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
        cls.addClassCleanup(cls.browser.quit)

    def tearDown(self):
        self.assertEqual(self.browser.get_log("browser"), [])

    def open(self, name):
        self.browser.get((Path(os.environ["PAGES"]) / f"{name}.html").resolve().as_uri())

    def all(self, selector):
        return self.browser.find_elements(By.CSS_SELECTOR, selector)

    def text(self, selector):
        return " ".join(element.text for element in self.all(selector))

    def press(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()

    def go_to(self, offset):
        self.press("g", offset, Keys.ENTER, Keys.ESCAPE)

    def find(self, name):
        self.press("/", name, Keys.ENTER, Keys.ESCAPE)

    def assert_at(self, path):
        self.assertEqual(self.text("#status").split(" (0x")[0], path)

    def test_pointing_at_a_byte_lights_its_field(self):
        self.open("weave")
        ActionChains(self.browser).move_to_element(self.all(".byte")[7]).perform()
        self.assertEqual((self.text(".row.lit .name"), self.text(".byte.lit")), ("count", "03 00"))

    def test_the_arrow_keys_move_through_the_fields(self):
        self.open("weave")
        self.go_to("4")
        self.press(Keys.DOWN)
        self.assert_at("Archive.count")

    def test_a_doc_comment_describes_its_field(self):
        self.open("weave")
        self.find("entries[0].at")
        self.assertEqual(self.text("#description"), "From the start of the file.")

    def test_a_wrapper_shows_no_index(self):
        self.open("weave")
        self.go_to("4")
        self.assertEqual(self.text("#status"), "Archive.version (0x4, 2 bytes) = 2")

    def test_going_to_an_offset(self):
        self.open("weave")
        for offset in ["0x1C", "28", "1c", "0000001C"]:
            self.go_to("0")
            self.go_to(offset)
            self.assert_at("Archive.entries[1].name")
        for offset, notice in [("99999", "The file ends at 0x"), ("-1", "An offset is")]:
            self.go_to(offset)
            self.assertIn(notice, self.text("#notice"))
            self.assert_at("Archive.entries[1].name")

    def test_finding_a_name_goes_round_both_ways(self):
        self.open("weave")
        self.press("/", "CRC")
        for place in [0, 1, 2, 0]:
            self.press(Keys.ENTER)
            self.assert_at(f"Archive.entries[{place}].content.crc")
        self.all("#search")[0].send_keys(Keys.SHIFT, Keys.ENTER)
        self.assertEqual(self.text("#notice"), "3 of 3")
        self.press("x", Keys.ENTER)
        self.assertEqual(self.text("#notice"), "No field has that name")

    def test_following_an_offset_and_coming_back(self):
        self.open("weave")
        self.find("[1].at")
        self.press("f")
        self.assert_at("Archive.entries[1].content")
        if picture := os.environ.get("PICTURE"):
            self.browser.save_screenshot(picture)
        self.press("b")
        self.assert_at("Archive.entries[1].at")
        self.all(".pointer")[0].click()
        self.assert_at("Archive.entries[0].content")

    def test_the_end_of_a_long_table_is_reached_with_few_elements(self):
        self.open("long")
        self.find("entries[11999].at")
        self.press("f")
        self.assert_at("Archive.entries[11999].content")
        self.assertEqual(self.text(".letter.lit")[-7:], "t e x t")
        self.assertLess(self.browser.execute_script("return document.querySelectorAll('.row').length"), 1000)

    def test_a_deep_path_is_folded(self):
        self.open("deep")
        self.go_to("60")
        self.assert_at("Nest.inner.inner … 54 more … inner.inner.inner.inner.has_inner")

    def test_damaged_files_show_their_errors(self):
        for name, path in [("cut", "Archive.entries[2].content"), ("empty", "Archive at 0x0")]:
            self.open(name)
            self.assertIn(f"error: {path}", self.text("#problems"))

    def test_markup_in_a_file_stays_text(self):
        self.open("markup")
        self.find("text")
        self.assertIn("</script><img", self.text("#status"))
        self.assertEqual(self.all("img, b"), [])


if __name__ == "__main__":
    unittest.main()
