import os
import re

from conan import ConanFile
from conan.tools.build import check_min_cppstd
from conan.tools.files import copy, load


class Wend(ConanFile):
    """The target wend::wend. A program that reads ROS's or MoveIt's files also requires those readers' libraries."""

    name = "wend"
    description = "Motion planning, from a map to a moving robot"
    license = "MIT"
    package_type = "header-library"
    settings = "compiler"
    exports_sources = "include/*", "LICENSE"
    no_copy_source = True

    def set_version(self) -> None:
        project = load(self, os.path.join(self.recipe_folder, "CMakeLists.txt"))
        self.version = re.findall(r"project\(wend VERSION (\S+)", project)[0]

    def requirements(self) -> None:
        self.requires("eigen/[>=3.4 <6]")
        self.requires("nanoflann/[>=1.4.3 <2]")

    def validate(self) -> None:
        check_min_cppstd(self, 20)

    def package_id(self) -> None:
        self.info.clear()

    def package(self) -> None:
        copy(self, "include/*", self.source_folder, self.package_folder)
        copy(self, "LICENSE", self.source_folder, os.path.join(self.package_folder, "licenses"))

    def package_info(self) -> None:
        self.cpp_info.bindirs = []
        self.cpp_info.libdirs = []
